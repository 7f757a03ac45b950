/** A worker thread is ended without its exit hooks, so the main thread ends its children for it. */
import { BroadcastChannel, isMainThread, receiveMessageOnPort } from 'node:worker_threads';
import { ProcessTree } from './process-tree.js';

const CHANNEL = 'stochcheck children';

interface News {
  readonly pid: number;
  readonly running: boolean;
}

export function tellMainThread(news: News): void {
  if (isMainThread) return;
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(news);
  channel.close();
}

/** To be called on the main thread, before the workers start. */
export function endThreadChildrenAtExit(): void {
  const trees = new Map<number, ProcessTree>();
  const note = ({ pid, running }: News) =>
    running ? trees.set(pid, new ProcessTree(pid)) : trees.delete(pid);
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = (event) => note((event as MessageEvent).data as News);
  channel.unref();
  process.on('exit', () => {
    for (let unread; (unread = receiveMessageOnPort(channel as never));) note(unread.message);
    for (const tree of trees.values()) tree.end();
  });
}
