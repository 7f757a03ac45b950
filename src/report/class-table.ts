import type { Result } from '../engine/result.js';
import { formatNumber } from '../numerics/format.js';
import { escapeMarkup as text } from './markup.js';

/** What `grade` adds to the result of a submission, and to that of each of its tasks. */
interface Scored extends Result {
  readonly score: number | null;
  readonly maxScore: number;
  readonly tasks?: readonly Scored[];
}

export function isScored(result: Result): result is Scored {
  return 'maxScore' in result;
}

/** A row for each submission and a column for each task, or nothing unless the results are a class. */
export function classTable(results: readonly Result[]): string {
  const students = results.filter(isScored);
  const tasks = students[0]?.tasks;
  if (!tasks || students.length < 2) return '';
  const heading = (name: string, { maxScore }: Scored) =>
    `<th>${text(`${name} /${maxScore}`)}</th>`;
  const cell = ({ verdict, score }: Scored) =>
    `<td class="${text(verdict)}">${score === null ? 'review' : text(formatNumber(score))}</td>`;
  const rows = students.map(
    (student) =>
      `<tr><td>${text(student.id)}</td>${[...(student.tasks ?? []), student].map(cell).join('')}</tr>`,
  );
  const head = [...tasks.map((task) => heading(task.id, task)), heading('total', students[0])];
  return `<details class="scores" open><summary>Scores</summary><table><tr><th>submission</th>${head.join('')}</tr>${rows.join('\n')}</table></details>`;
}
