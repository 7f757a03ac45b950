/**
 * Runs jobs in worker processes. Unlike threads, each ends its own subjects when it is told to
 * stop, and one that dies takes only its own job with it.
 */
import { fork, type ChildProcess } from 'node:child_process';

export interface Work<J, R> {
  readonly module: URL;
  readonly jobs: readonly J[];
  readonly workers: number;
  /** Gets an Error if the worker died. */
  onDone(job: J, outcome: R | Error): void;
}

export async function runInWorkers<J extends object, R>({
  module,
  jobs,
  workers,
  onDone,
}: Work<J, R>): Promise<void> {
  let next = 0;
  async function work(): Promise<void> {
    let worker: ChildProcess | undefined;
    try {
      while (next < jobs.length) {
        const job = jobs[next++];
        worker ??= fork(module, { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
        const outcome = await ask<R>(worker, job);
        if (outcome instanceof Error) worker = undefined;
        onDone(job, outcome);
      }
    } finally {
      next = jobs.length;
      if (worker?.connected) worker.disconnect();
    }
  }
  await Promise.all(Array.from({ length: workers }, work));
}

function ask<R>(worker: ChildProcess, job: object): Promise<R | Error> {
  return new Promise((resolve) => {
    const settle = (outcome: unknown) => {
      worker.off('message', settle).off('error', settle).off('exit', onExit);
      resolve(outcome as R | Error);
    };
    const onExit = (code: number | null, signal: string | null) =>
      settle(new Error(`the grading process ended with ${signal ?? `code ${code}`}`));
    worker.on('message', settle).on('error', settle).on('exit', onExit).send(job);
  });
}

/** The worker's side. */
export function serveJobs<J, R extends object>(handle: (job: J) => Promise<R>): void {
  // Exiting, unlike dying of a signal, runs the hooks that end subjects and remove their folders.
  for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(event, () => process.exit(1));
  process.on('message', (job) => void handle(job as J).then((result) => process.send!(result)));
}
