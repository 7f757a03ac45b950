/** A generator in a user's file. It runs in a child process, so that it cannot hang the audit. */
import { resolve } from 'node:path';
import { SubjectFailure, UsageError } from '../../engine/errors.js';
import { startChild, type Launch } from '../../subjects/child.js';
import type { Frame } from '../../subjects/frames.js';
import { packageFile } from '../package-file.js';
import type { SourceSettings } from '../settings.js';
import { factorySeed, generatorSource } from './generator.js';
import { GeneratorFailure, type Source } from './source.js';

const MEGABYTES = 1024;
const KEPT_OUTPUT = 2000;
/** Loading may compile TypeScript or import NumPy. */
const LOAD_FACTOR = 4;

function launchOf(file: string, name: string, { seed, python }: SourceSettings): Launch {
  const args = [resolve(file), name, String(factorySeed(seed))];
  if (!file.endsWith('.py')) {
    const runner = packageFile('dist/src/audit/sources/runner.js');
    return { command: process.execPath, args: [runner, ...args] };
  }
  const command = python ?? (process.env.STOCHCHECK_PYTHON || 'python3');
  return { command, args: ['-B', '-u', packageFile('runners/audit/runner.py'), ...args] };
}

export async function childSource(
  target: { readonly name: string; readonly file: string; readonly function: string },
  settings: SourceSettings,
): Promise<Source> {
  const { signal, callLimit = 5 } = settings;
  const launch = launchOf(target.file, target.function, settings);
  let output = '';
  let last: Frame | Error | undefined;
  let deliver: ((reply: Frame | Error) => void) | undefined;
  const receive = (reply: Frame | Error) => (deliver ? deliver(reply) : (last ??= reply));
  const child = startChild(launch, MEGABYTES, {
    onFrame: receive,
    onOutput: (text) => (output = (output + text).slice(-KEPT_OUTPUT)),
    onEnd: receive,
  });
  signal.addEventListener('abort', () => {
    child.stop();
    receive({ header: {} });
  });
  const failure = (what: string) => new GeneratorFailure(`${target.name} ${what}`, output);

  async function reply(seconds: number): Promise<Frame> {
    const hung = new SubjectFailure('hung', `did not return within ${seconds} s (--call-limit)`);
    const timer = setTimeout(() => receive(hung), 1000 * seconds);
    const answer = last ?? (await new Promise<Frame | Error>((settle) => (deliver = settle)));
    deliver = undefined;
    clearTimeout(timer);
    if (answer instanceof SubjectFailure) throw failure(answer.message);
    if (answer instanceof Error) {
      const advice = 'name an interpreter with --python or STOCHCHECK_PYTHON';
      throw new UsageError(`cannot start "${launch.command}"; ${advice}`);
    }
    const { missing, error } = answer.header;
    if (missing) throw new UsageError(String(missing));
    if (!error) return answer;
    // What it printed last may still be in its pipes.
    await new Promise((settle) => setTimeout(settle, 20));
    throw failure(String(error));
  }

  const { header } = await reply(LOAD_FACTOR * callLimit);
  return generatorSource(
    {
      name: target.name,
      seedable: header.seedable === true,
      async draw(request) {
        child.send(`${JSON.stringify(request)}\n`);
        const { header, doubles = new Float64Array() } = await reply(callLimit);
        return header.integers ? new BigUint64Array(doubles.buffer) : doubles;
      },
    },
    settings,
  );
}
