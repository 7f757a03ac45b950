import { basename, dirname, join } from 'node:path';
import { findContract } from '../../engine/catalogue.js';
import { UsageError } from '../../engine/errors.js';
import { makeReport } from '../../engine/result.js';
import { checkSubject } from '../../subjects/check-subject.js';
import { openEnclosure, requireSandbox, type Enclosure } from '../../subjects/containment.js';
import { copyFiles } from '../../subjects/copy-files.js';
import { namedInterpreter, probeInterpreter } from '../../subjects/interpreters.js';
import { openSubject, splitTarget, type Target } from '../../subjects/open.js';
import { DEFAULT_LIMITS } from '../../subjects/process-subject.js';
import { loadCatalogue } from '../load-catalogue.js';
import type { CatalogueModules, ContractFlags } from '../options.js';
import { deliver } from '../output.js';
import { withProgress } from '../progress.js';
import { flagWords, replayCommand } from '../replay.js';
import type { SubjectFlags } from '../subject-options.js';

interface CheckFlags extends ContractFlags, SubjectFlags {
  readonly command?: string;
  readonly call?: string;
  readonly topLevel?: 'all' | 'needed';
  readonly extreme?: boolean;
  readonly timeLimit?: number;
  readonly callLimit?: number;
  readonly memoryLimit?: number;
}

export async function check(
  modules: CatalogueModules,
  id: string,
  file: string | undefined,
  flags: CheckFlags,
): Promise<void> {
  const { seed, alpha, effort, extreme, timeLimit, callLimit, memoryLimit } = flags;
  const { command, call, topLevel, python, rscript, sandbox } = flags;
  const contract = findContract(await loadCatalogue(modules, id), id);
  const given = targetOf(file, flags);
  const { target, enclosure } = sandbox ? enclosed(given) : { target: given, enclosure: undefined };
  const subject = openSubject(contract, target, {
    limits: {
      seconds: timeLimit ?? DEFAULT_LIMITS.seconds,
      callSeconds: callLimit ?? DEFAULT_LIMITS.callSeconds,
      megabytes: memoryLimit ?? DEFAULT_LIMITS.megabytes,
    },
    interpreter: (language) => (sandbox ? probeInterpreter : namedInterpreter)(language, flags),
    topLevel,
    enclosure,
    borrow: call !== undefined,
  });
  const words = [
    ...['check', id, file ?? []].flat(),
    ...flagWords({ command, call, topLevel, python, rscript, sandbox, extreme }),
    ...flagWords({ timeLimit, callLimit, memoryLimit }),
  ];
  const result = await withProgress((progress) =>
    checkSubject(contract, subject, {
      seed,
      alpha,
      effort,
      range: extreme ? 'extreme' : 'usual',
      params: flags.param,
      plots: flags.html !== undefined,
      replay: replayCommand(words, flags),
      onProgress: (fraction) => progress(fraction, id),
    }),
  );
  await deliver(makeReport('check', flags, [result]), flags);
}

function targetOf(file: string | undefined, { command, call, sandbox }: CheckFlags): Target {
  if (command === undefined) {
    if (file === undefined) throw new UsageError('name a file, or give --command');
    return { ...splitTarget(file), call };
  }
  if (file !== undefined) throw new UsageError('give a file or --command, not both');
  if (call !== undefined)
    throw new UsageError('--call needs a file: a command reads its arguments by name');
  if (sandbox) throw new UsageError('--sandbox needs a file; to sandbox a command, use `grade`');
  return { command };
}

/** The sandbox holds the one file: those beside it may be other people's. */
function enclosed(target: Target): { target: Target; enclosure: Enclosure } {
  requireSandbox();
  const { file } = target as { file: string };
  const folder = dirname(file);
  const enclosure = openEnclosure({ hidden: [folder] });
  copyFiles(folder, [basename(file)], enclosure.work);
  return { target: { ...target, file: join(enclosure.work, basename(file)) }, enclosure };
}
