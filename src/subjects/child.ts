/** One child process: its pipes, its memory, and its end. */
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { SubjectFailure } from '../engine/errors.js';
import { frameReader, type Frame } from './frames.js';
import { POLL_SECONDS, ProcessTree } from './process-tree.js';
import { tellMainThread } from './thread-children.js';

export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly cwd?: string;
  /** The whole environment. This process's, if absent. */
  readonly env?: NodeJS.ProcessEnv;
  /** Gives it a temporary folder that ends with it. R, once killed, would leave its own behind. */
  readonly ownTemp?: boolean;
}

export interface ChildEvents {
  onFrame(frame: Frame): void;
  /** What it printed, on either stream. */
  onOutput(text: string): void;
  /** Called once, unless `stop` comes first. */
  onEnd(failure: Error): void;
  /** Time has passed for the child. Time that it spent waiting for a core is left out. */
  onTime?(seconds: number): void;
}

export interface Child {
  send(message: string | Uint8Array): void;
  /** Ends the process and everything that it started. */
  stop(): void;
}

/** How many characters of a child's latest output are kept for a report. */
export const KEPT_OUTPUT = 2000;

/** Loading may compile code or import large libraries, so it gets several calls' time. */
export const LOAD_FACTOR = 4;

const running = new Set<() => void>();
process.on('exit', () => running.forEach((kill) => kill()));

/** Requests go to descriptor 3 and replies come on 4, so that printing cannot disturb them. */
export function startChild(launch: Launch, megabytes: number, events: ChildEvents): Child {
  const temp = launch.ownTemp ? mkdtempSync(join(tmpdir(), 'stochcheck-')) : undefined;
  const child = spawn(launch.command, launch.args, {
    cwd: launch.cwd,
    env: temp ? { ...(launch.env ?? process.env), TMPDIR: temp } : launch.env,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
    detached: process.platform !== 'win32',
  });
  const { pid } = child;
  const tree = pid === undefined ? undefined : new ProcessTree(pid);
  if (pid) tellMainThread({ pid, running: true });
  const kill = () => {
    tree?.end();
    if (pid) tellMainThread({ pid, running: false });
    if (temp) rmSync(temp, { recursive: true, force: true, maxRetries: 3 });
  };
  running.add(kill);
  const [requests, replies] = child.stdio.slice(3) as Duplex[];
  const monitor = setInterval(() => {
    const usage = tree?.usage();
    if (usage && usage.megabytes > megabytes) {
      end(new SubjectFailure('exited', `used more than ${megabytes} MB of memory`));
    } else if (usage) {
      events.onTime?.(usage.seconds);
    }
  }, 1000 * POLL_SECONDS);

  function stop(): void {
    if (!running.delete(kill)) return;
    clearInterval(monitor);
    kill();
    for (const stream of child.stdio) stream?.destroy();
  }

  function end(failure: Error): void {
    if (!running.has(kill)) return;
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
    kill();
    child.on('close', report);
    setTimeout(report, 1000).unref();
  });
  return { send: (message) => void requests.write(message), stop };
}
