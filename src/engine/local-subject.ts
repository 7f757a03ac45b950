import { createContext, Script } from 'node:vm';
import { runBatch, subjectRng } from './batch.js';
import { describeError, OutOfTime, SubjectFailure } from './errors.js';
import { isRecord } from './json.js';
import type { Arguments, Implementation, Subject } from './subject.js';

export const BATCH_SECONDS = 120;

// Not a sandbox: a script's timeout is the one way to stop an endless loop on this thread.
const watchdog = new Script('work()');
const scope = createContext({ work: undefined });

/** Batches share `Math.random` and the generator, so they must not overlap. */
let queue: Promise<unknown> = Promise.resolve();

/** A trusted function in this process. A batch that runs past the limit makes the run inconclusive. */
export function localSubject(
  implementation: Implementation,
  batchSeconds = BATCH_SECONDS,
): Subject {
  const run: Subject['call'] = async (batch) => {
    const { random } = Math;
    Math.random = subjectRng;
    const work = () => runBatch(implementation as Implementation<Arguments>, batch);
    try {
      // The watchdog starts a thread for each batch, which the built-in catalogue can do without.
      if (batchSeconds === Infinity) return await work();
      scope.work = work;
      return await watchdog.runInContext(scope, { timeout: batchSeconds * 1000 });
    } catch (error) {
      if (isRecord(error) && error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') {
        throw new OutOfTime(`${batch.count} calls did not finish in ${batchSeconds} s`);
      }
      throw new SubjectFailure('threw', `threw ${describeError(error)}`);
    } finally {
      Math.random = random;
    }
  };
  return {
    sizeFactor: 1,
    call(batch) {
      const results = queue.then(() => run(batch));
      queue = results.then(
        () => undefined,
        () => undefined,
      );
      return results;
    },
    reset() {},
  };
}
