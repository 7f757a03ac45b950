/** Reads files, pipes and streams straight into the caller's buffers. */
import { closeSync, fstatSync, open as openFile, read } from 'node:fs';
import { Socket, type SocketConstructorOpts, type OnReadOpts } from 'node:net';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { UsageError } from '../../engine/errors.js';

/** Gives the number of bytes filled, which falls short only at the end. */
export type ReadBytes = (into: Uint8Array) => Promise<number>;

export async function openBytes(path: string, signal: AbortSignal): Promise<ReadBytes> {
  const fd = path === '-' ? 0 : await promisify(openFile)(path, 'r');
  if (isatty(fd)) throw new UsageError('the input is a terminal; pipe a generator into it');
  const stats = fstatSync(fd);
  return stats.isFIFO() || stats.isSocket() ? pipeBytes(fd, signal) : fileBytes(fd, signal);
}

function fileBytes(fd: number, signal: AbortSignal): ReadBytes {
  let reading: Promise<unknown> = Promise.resolve();
  const close = () => fd !== 0 && closeSync(fd);
  signal.addEventListener('abort', () => void reading.then(close, close));
  return async (into) => {
    let filled = 0;
    while (filled < into.length && !signal.aborted) {
      const part = promisify(read)(fd, into, filled, into.length - filled, null);
      reading = part;
      const { bytesRead } = await part;
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return filled;
  };
}

/** A stream would allocate and copy every chunk, and a blocking read could not be given up. */
function pipeBytes(fd: number, signal: AbortSignal): ReadBytes {
  // The next buffer is chosen before the caller's is known, so one byte at a time waits here.
  const held = new Uint8Array(1);
  let target: Uint8Array = new Uint8Array();
  let filled = 0;
  let settle: (error?: Error) => void = () => {};
  let failure: Error | undefined;
  const options: SocketConstructorOpts & { onread: OnReadOpts } = {
    fd,
    writable: false,
    onread: {
      buffer: () => (filled < target.length ? target.subarray(filled) : held),
      callback(count, buffer) {
        if (buffer === held) target[filled] = held[0];
        filled += count;
        if (filled === target.length) settle();
        return filled < target.length;
      },
    },
  };
  const socket = new Socket(options).pause();
  socket.on('error', (error) => (failure = error)).on('close', () => settle(failure));
  socket.on('end', () => socket.destroy());
  signal.addEventListener('abort', () => socket.destroy());
  return (into) =>
    new Promise((resolve, reject) => {
      [target, filled] = [into, 0];
      settle = (error) => (error ? reject(error) : resolve(filled));
      if (socket.destroyed || into.length === 0) settle(failure);
      else socket.resume();
    });
}

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export function chunkBytes(chunks: Chunks, signal: AbortSignal): ReadBytes {
  const iterator = (async function* () {
    yield* chunks;
  })();
  let wake = () => {};
  signal.addEventListener('abort', () => {
    wake();
    iterator.return().catch(() => {});
  });
  const next = () =>
    new Promise<IteratorResult<unknown, void>>((resolve, reject) => {
      wake = () => resolve({ done: true, value: undefined });
      iterator.next().then(resolve, reject);
    });
  let rest: Uint8Array = new Uint8Array();
  return async (into) => {
    // Chunks that are always ready would keep the timer from ever firing.
    await new Promise(setImmediate);
    let filled = 0;
    while (filled < into.length && !signal.aborted) {
      if (rest.length === 0) {
        const { done, value } = await next();
        if (done) break;
        rest = bytesOf(value);
      }
      const part = rest.subarray(0, into.length - filled);
      into.set(part, filled);
      filled += part.length;
      rest = rest.subarray(part.length);
    }
    return filled;
  };
}

export function bytesOf(view: unknown): Uint8Array {
  if (typeof view === 'string') return Buffer.from(view);
  if (!ArrayBuffer.isView(view)) throw new UsageError('a stream must give chunks of bytes');
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** The first bytes, and a reader that still begins with them. */
export async function peek(
  readBytes: ReadBytes,
  length: number,
): Promise<[head: Uint8Array, all: ReadBytes]> {
  const space = new Uint8Array(length);
  const head = space.subarray(0, await readBytes(space));
  let rest = head;
  const all: ReadBytes = async (into) => {
    const part = rest.subarray(0, into.length);
    into.set(part);
    rest = rest.subarray(part.length);
    return part.length + (await readBytes(into.subarray(part.length)));
  };
  return [head, all];
}
