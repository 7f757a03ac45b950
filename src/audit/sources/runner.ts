/** The child process that draws from a user's JavaScript. Arguments: file, function name. */
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { describeError, UsageError } from '../../engine/errors.js';
import { importFile, pickFunction } from '../../subjects/javascript/load.js';
import { REQUESTS, writeFrame } from '../../subjects/javascript/channel.js';
import { BadOutput, callable, type Callable, type Request } from './callable.js';

const [path, name] = process.argv.splice(2);

function send(header: object, values?: ArrayBufferView): void {
  writeFrame(`${JSON.stringify(header)}\n`, values);
}

// Otherwise a generator that prints in a loop would queue its output in memory without limit.
for (const stream of [process.stdout, process.stderr]) {
  (stream as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
}
try {
  const subject = pickFunction(await importFile(path), name, path) as () => unknown;
  let generator: Callable | undefined;
  send({ loaded: true });
  const input = new Socket({ fd: REQUESTS, writable: false });
  for await (const line of createInterface({ input })) {
    const request = JSON.parse(line) as Request;
    if (!generator) {
      generator = callable(subject, request.seed!);
      send({ seedable: generator.seedable });
      continue;
    }
    const values = generator.draw(request);
    send({ doubles: values.length, integers: values instanceof BigUint64Array }, values);
  }
} catch (error) {
  if (error instanceof UsageError) send({ missing: error.message });
  else
    send({ error: error instanceof BadOutput ? error.message : `threw ${describeError(error)}` });
}
process.exit(0);
