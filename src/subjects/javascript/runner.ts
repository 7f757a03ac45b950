/** The child process that calls a user's JavaScript function. Its argument is a JavaScriptSetup. */
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { runBatch, subjectRng } from '../../engine/batch.js';
import { describeError, UsageError } from '../../engine/errors.js';
import { isList } from '../../engine/json.js';
import type { Arguments, Batch, Implementation } from '../../engine/subject.js';
import { decode, encode, PROTOCOL_VERSION } from '../wire.js';
import { calledWith, type JavaScriptSetup } from './call.js';
import { importFile, pickFunction } from './load.js';
import { REQUESTS, writeFrame } from './channel.js';

const {
  path,
  name: asked,
  otherwise,
  slots,
} = JSON.parse(process.argv.splice(2)[0]) as JavaScriptSetup;

function send(header: object, doubles?: Float64Array): void {
  writeFrame(encode({ ...header, doubles: doubles?.length }), doubles);
}

function sendResults(results: ArrayLike<unknown>): void {
  if (results instanceof Float64Array) return send({}, results);
  const lists = Array.from(results);
  const isNumbers = (value: unknown): value is ArrayLike<number> =>
    isList(value) && Array.prototype.every.call(value, (item) => typeof item === 'number');
  if (!lists.every(isNumbers)) return send({ results });
  const lengths = lists.map(({ length }) => length);
  const doubles = new Float64Array(lengths.reduce((total, length) => total + length, 0));
  lists.reduce((at, list) => (doubles.set(list, at), at + list.length), 0);
  send({ lengths }, doubles);
}

/** The error, with the line of the user's file that it came from. */
function located(error: unknown): string {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  const after = stack.split(pathToFileURL(path).href)[1] ?? stack.split(path)[1] ?? '';
  const line = /^[^:\s]*:(\d+)/.exec(after)?.[1];
  return `${describeError(error)}${line ? ` (line ${line})` : ''}`;
}

let lastSign = performance.now();
function showProgress(): void {
  if (performance.now() - lastSign < 50) return;
  lastSign = performance.now();
  send({ progress: true });
}

async function serve(implementation: Implementation<Arguments>): Promise<void> {
  send({ ready: PROTOCOL_VERSION });
  for await (const line of createInterface({
    input: new Socket({ fd: REQUESTS, writable: false }),
  })) {
    try {
      sendResults(await runBatch(implementation, decode(line, 'harness') as Batch, showProgress));
    } catch (error) {
      send({ error: located(error) });
    }
  }
}

// Libraries capture Math.random as they load, so it is replaced first.
Math.random = subjectRng;
// Otherwise a subject that prints in a loop would queue its output in memory without limit.
for (const stream of [process.stdout, process.stderr]) {
  (stream as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
}
send({ progress: true });
try {
  const exports = await importFile(path);
  const name = !exports[asked || 'default'] && exports[otherwise] ? otherwise : asked;
  const found = slots ? calledWith(exports, name, slots, path) : pickFunction(exports, name, path);
  await serve(found as Implementation<Arguments>);
} catch (error) {
  const lacks = /^Cannot find (?:package|module) '([\w@][^']*)'/.exec(
    (error as Error)?.message,
  )?.[1];
  send(error instanceof UsageError ? { missing: error.message } : { error: located(error), lacks });
}
process.exit(0);
