/** Needs Linux and NumPy. `STOCHCHECK_BENCH_CLASS=10` grades a smaller class. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shellCommand } from '../../src/report/text.js';
import { baselineSeconds, commandSeconds, root, scratch, stochcheck, type Row } from './harness.js';

const STUDENTS = Number(process.env.STOCHCHECK_BENCH_CLASS ?? 100);
const ASSIGNMENT = join(root, 'examples/grading/assignment.yaml');
const SUBMISSION = join(root, 'examples/grading/submissions/python-numpy');

function gradeCommand(cores: string, submissions: string, ...flags: string[]): string {
  const words = [
    'grade',
    ASSIGNMENT,
    submissions,
    '--out',
    join(scratch, 'grades'),
    '--fresh',
    ...flags,
  ];
  return `exec taskset -c ${cores} ${stochcheck} ${shellCommand(words)}`;
}

/** Of the command and its workers. The subjects below them last for one task each. */
function residentMegabytes(pid: number): number {
  const read = (id: number | string, file: string) => readFileSync(`/proc/${id}/${file}`, 'utf8');
  try {
    const ids = [pid, ...(read(pid, `task/${pid}/children`).match(/\d+/g) ?? [])];
    return (
      ids.reduce<number>(
        (sum, id) => sum + Number(/VmRSS:\s*(\d+)/.exec(read(id, 'status'))?.[1] ?? 0),
        0,
      ) / 1024
    );
  } catch {
    return 0;
  }
}

export default async function* benchmark(): AsyncIterable<Row> {
  const alone = gradeCommand('0', SUBMISSION, '--prairielearn', join(scratch, 'results.json'));
  yield {
    name: 'one NumPy submission, on one core',
    value: commandSeconds(alone, 1),
    unit: 's',
    most: 30,
  };

  const folder = join(scratch, 'class');
  for (let i = 0; i < STUDENTS; i++)
    cpSync(SUBMISSION, join(folder, `student-${i}`), { recursive: true });
  const started = performance.now();
  const child = spawn('sh', ['-c', gradeCommand('0,1', folder, '--jobs', '2')], {
    stdio: 'ignore',
  });
  const memory: number[] = [];
  const watch = setInterval(() => memory.push(residentMegabytes(child.pid!)), 250);
  const [code] = await once(child, 'exit');
  const seconds = (performance.now() - started) / 1000;
  clearInterval(watch);
  if (code !== 0) throw new Error(`grading the class exited with ${code}`);
  const value = seconds / STUDENTS / baselineSeconds();
  yield {
    name: `each of ${STUDENTS} NumPy submissions, on two cores`,
    value,
    unit: 'baselines',
    most: 2,
  };
  const peak = (part: readonly number[]) => Math.max(...part);
  const third = Math.ceil(memory.length / 3);
  yield { name: 'peak memory of the harness', value: peak(memory), unit: 'MB' };
  yield {
    name: 'peak memory in the last third',
    value: peak(memory.slice(-third)) / peak(memory.slice(0, third)),
    unit: 'times the first',
    most: 1.25,
  };
}
