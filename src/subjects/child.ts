/** One child process: its pipes, its memory, and its end. */
import { spawn, type ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Duplex } from 'node:stream';
import { SubjectFailure } from '../engine/errors.js';
import { frameReader, type Frame } from './frames.js';

export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
}

export interface ChildEvents {
  onFrame(frame: Frame): void;
  /** What it printed, on either stream. */
  onOutput(text: string): void;
  /** Called once, unless `stop` comes first. */
  onEnd(failure: Error): void;
}

export interface Child {
  send(line: string): void;
  /** Ends the process and everything that it started. */
  stop(): void;
}

const running = new Set<ChildProcess>();
process.on('exit', () => running.forEach(killGroup));

/** Requests go to descriptor 3 and replies come on 4, so that printing cannot disturb them. */
export function startChild(launch: Launch, megabytes: number, events: ChildEvents): Child {
  const child = spawn(launch.command, launch.args, {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
    detached: process.platform !== 'win32',
  });
  running.add(child);
  const [requests, replies] = child.stdio.slice(3) as Duplex[];
  const overLimit = () => new SubjectFailure('exited', `used more than ${megabytes} MB of memory`);
  const monitor = setInterval(() => residentMegabytes(child) > megabytes && end(overLimit()), 50);

  function stop(): void {
    if (!running.delete(child)) return;
    clearInterval(monitor);
    killGroup(child);
    for (const stream of child.stdio) stream?.destroy();
  }

  function end(failure: Error): void {
    if (!running.has(child)) return;
    stop();
    events.onEnd(failure);
  }

  const read = frameReader(events.onFrame);
  replies.on('data', (chunk: Buffer) => {
    try {
      read(chunk);
    } catch (error) {
      end(
        new SubjectFailure(
          'shape',
          `sent a reply that cannot be read (${(error as Error).message})`,
        ),
      );
    }
  });
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', events.onOutput);
  }
  // A broken pipe means the child has ended, which is reported below.
  for (const stream of [requests, replies]) stream.on('error', () => {});
  child.on('error', end);
  child.on('exit', (code, signal) => {
    const how = signal ? `was ended by ${signal}` : `exited with code ${code}`;
    const report = () => end(new SubjectFailure('exited', `${how} before returning`));
    // Its last words may still be in the pipes, which a process it started can hold open.
    killGroup(child);
    child.on('close', report);
    setTimeout(report, 1000).unref();
  });
  return { send: (line) => void requests.write(line), stop };
}

function killGroup(child: ChildProcess): void {
  try {
    if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
  } catch {
    child.kill('SIGKILL');
  }
}

/** 0 where there is no /proc. */
function residentMegabytes({ pid }: ChildProcess): number {
  try {
    return (
      Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024
    );
  } catch {
    return 0;
  }
}
