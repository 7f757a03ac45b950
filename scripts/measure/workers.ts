/** Spreads a measurement over the cores, by running the script again in child processes. */
import { fork } from 'node:child_process';
import { once } from 'node:events';

/**
 * Calls `onResult` with `work(id)` for each id, in the order they finish. In a child it serves
 * requests and never returns, so the rest of the script runs only in the parent.
 */
export async function inWorkers<T>(
  ids: readonly string[],
  jobs: number,
  work: (id: string) => Promise<T> | T,
  onResult: (result: T, id: string) => void,
): Promise<void> {
  if (process.send) {
    process.on('message', async (id: string) => process.send!(await work(id)));
    await once(process, 'disconnect');
    process.exit();
  }
  if (jobs === 1) {
    for (const id of ids) onResult(await work(id), id);
    return;
  }
  const waiting = [...ids];
  const serve = async () => {
    const child = fork(process.argv[1], process.argv.slice(2), { serialization: 'advanced' });
    child.on('exit', (code) => code && process.exit(code));
    for (let id = waiting.shift(); id; id = waiting.shift()) {
      child.send(id);
      onResult((await once(child, 'message'))[0] as T, id);
    }
    child.disconnect();
  };
  await Promise.all(Array.from({ length: Math.min(jobs, ids.length) }, serve));
}
