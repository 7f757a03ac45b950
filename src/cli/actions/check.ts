import { findContract } from '../../engine/catalogue.js';
import { makeReport } from '../../engine/result.js';
import { checkSubject } from '../../subjects/check-subject.js';
import { openSubject } from '../../subjects/open.js';
import { DEFAULT_LIMITS } from '../../subjects/process-subject.js';
import { loadCatalogue } from '../load-catalogue.js';
import type { CatalogueModules, ContractFlags } from '../options.js';
import { deliver } from '../output.js';
import { withProgress } from '../progress.js';
import { replayCommand } from '../replay.js';

interface CheckFlags extends ContractFlags {
  readonly extreme?: boolean;
  readonly timeLimit?: number;
  readonly callLimit?: number;
  readonly memoryLimit?: number;
}

export async function check(
  modules: CatalogueModules,
  id: string,
  target: string,
  flags: CheckFlags,
): Promise<void> {
  const { seed, alpha, effort, extreme, timeLimit, callLimit, memoryLimit } = flags;
  const contract = findContract(await loadCatalogue(modules, id), id);
  const subject = openSubject(target, {
    seconds: timeLimit ?? DEFAULT_LIMITS.seconds,
    callSeconds: callLimit ?? DEFAULT_LIMITS.callSeconds,
    megabytes: memoryLimit ?? DEFAULT_LIMITS.megabytes,
  });
  const limits = Object.entries({ time: timeLimit, call: callLimit, memory: memoryLimit }).flatMap(
    ([name, value]) => (value === undefined ? [] : [`--${name}-limit`, String(value)]),
  );
  const words = ['check', id, target, ...(extreme ? ['--extreme'] : []), ...limits];
  const result = await withProgress((progress) =>
    checkSubject(contract, subject, {
      seed,
      alpha,
      effort,
      range: extreme ? 'extreme' : 'usual',
      params: flags.param,
      replay: replayCommand(words, flags),
      onProgress: (fraction) => progress(fraction, id),
    }),
  );
  await deliver(makeReport('check', flags, [result]), flags);
}
