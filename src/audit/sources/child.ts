/** A generator in a user's file. It runs in a child process, so that it cannot hang the audit. */
import { resolve } from 'node:path';
import { SubjectFailure, UsageError } from '../../engine/errors.js';
import { KEPT_OUTPUT, LOAD_FACTOR, startChild, type Launch } from '../../subjects/child.js';
import type { Frame } from '../../subjects/frames.js';
import { cannotRun, namedInterpreter } from '../../subjects/interpreters.js';
import { packageFile } from '../package-file.js';
import type { SourceSettings } from '../settings.js';
import { factorySeed, generatorSource } from './generator.js';
import { GeneratorFailure, type Source } from './source.js';

const MEGABYTES = 1024;

function launchOf(file: string, name: string, settings: SourceSettings): Launch {
  const args = [resolve(file), name];
  if (!file.endsWith('.py')) {
    const runner = packageFile('dist/src/audit/sources/runner.js');
    return { command: process.execPath, args: [runner, ...args] };
  }
  const { command } = namedInterpreter('python', settings);
  return { command, args: ['-B', '-u', packageFile('runners/audit/runner.py'), ...args] };
}

export async function childSource(
  target: { readonly name: string; readonly file: string; readonly function: string },
  settings: SourceSettings,
): Promise<Source> {
  const { signal, callLimit = 5 } = settings;
  const launch = launchOf(target.file, target.function, settings);
  let output = '';
  let waited = 0;
  let patience = 0;
  let last: Frame | Error | undefined;
  let deliver: ((reply: Frame | Error) => void) | undefined;
  function receive(reply: Frame | Error): void {
    if (deliver) deliver(reply);
    else last ??= reply;
    deliver = undefined;
  }
  const child = startChild(launch, MEGABYTES, {
    onFrame: receive,
    onOutput: (text) => (output = (output + text).slice(-KEPT_OUTPUT)),
    onEnd: receive,
    onTime(seconds) {
      if (!deliver || (waited += seconds) <= patience) return;
      receive(new SubjectFailure('hung', `did not return within ${patience} s (--call-limit)`));
    },
  });
  signal.addEventListener('abort', () => {
    child.stop();
    receive({ header: {} });
  });
  const failure = (what: string) => new GeneratorFailure(`${target.name} ${what}`, output);

  async function reply(seconds: number): Promise<Frame> {
    [waited, patience] = [0, seconds];
    const answer = last ?? (await new Promise<Frame | Error>((settle) => (deliver = settle)));
    if (answer instanceof SubjectFailure) throw failure(answer.message);
    if (answer instanceof Error) throw new UsageError(cannotRun('python', launch.command));
    const { missing, error } = answer.header;
    if (missing) throw new UsageError(String(missing));
    if (!error) return answer;
    // What it printed last may still be in its pipes.
    await new Promise((settle) => setTimeout(settle, 20));
    throw failure(String(error));
  }

  await reply(LOAD_FACTOR * callLimit);
  // The first request only asks whether the function is a seedable factory.
  child.send(`${JSON.stringify({ seed: factorySeed(settings.seed) })}\n`);
  const { header } = await reply(callLimit);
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
