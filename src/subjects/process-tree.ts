/** Follows a process and its descendants through /proc. Elsewhere only its group can be ended. */
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';

export const POLL_SECONDS = 0.05;

const TICKS_PER_SECOND = 100;
const HAS_PROC = existsSync('/proc/self/stat');

export interface Usage {
  readonly megabytes: number;
  /** Since the last reading: time spent computing or idle, but not time spent waiting for a core. */
  readonly seconds: number;
}

interface Member {
  /** Tells a process from a later one with the same id. */
  readonly born: string;
  readonly ticks: number;
  readonly busy: boolean;
}

export class ProcessTree {
  private members = new Map<number, Member>();

  constructor(private readonly root: number) {
    const first = readMember(root);
    if (first) this.members.set(root, first);
  }

  /** To be called every POLL_SECONDS. A late call charges no more idle time than a punctual one. */
  usage(): Usage {
    const before = this.members;
    this.refresh();
    let [megabytes, ticks, busy] = [0, 0, false];
    for (const [pid, member] of this.members) {
      megabytes += Number(/VmRSS:\s*(\d+)/.exec(read(`/proc/${pid}/status`))?.[1] ?? 0) / 1024;
      ticks = Math.max(ticks, member.ticks - (before.get(pid)?.ticks ?? 0));
      busy ||= member.busy;
    }
    // The least charge bounds the wait for a process that is runnable but never runs.
    return {
      megabytes,
      seconds: Math.max(ticks / TICKS_PER_SECOND, POLL_SECONDS / (busy ? 50 : 1)),
    };
  }

  /** Ends the group, and descendants that were seen before they left it. */
  end(): void {
    this.refresh();
    if (!kill(-this.root) && !HAS_PROC) kill(this.root);
    for (const pid of this.members.keys()) kill(pid);
  }

  private refresh(): void {
    const found = new Map<number, Member>();
    const pids = new Set(this.members.keys());
    for (const pid of pids) {
      const member = readMember(pid);
      if (!member || member.born !== (this.members.get(pid) ?? member).born) continue;
      found.set(pid, member);
      for (const child of read(`/proc/${pid}/task/${pid}/children`).match(/\d+/g) ?? []) {
        pids.add(Number(child));
      }
    }
    this.members = found;
  }
}

/** Ends whatever still works in a subject's private folder, such as a daemon that it started. */
export function endProcessesIn(folder: string): void {
  for (const pid of HAS_PROC ? readdirSync('/proc').map(Number).filter(Boolean) : []) {
    try {
      if (`${readlinkSync(`/proc/${pid}/cwd`)}/`.startsWith(`${folder}/`)) kill(pid);
    } catch {
      continue;
    }
  }
}

function readMember(pid: number): Member | undefined {
  const stat = read(`/proc/${pid}/stat`);
  if (!stat) return undefined;
  // The name before the last bracket may hold anything.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const ticks = Number(fields[11]) + Number(fields[12]);
  return { born: fields[19], ticks, busy: 'RD'.includes(fields[0]) };
}

function read(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

function kill(pid: number): boolean {
  try {
    return process.kill(pid, 'SIGKILL');
  } catch {
    return false;
  }
}
