import type { Report, Result } from '../engine/result.js';
import { details, figureText, headline, runSummary, withVerdict } from './details.js';
import { plainText } from './text.js';

const ICONS = { pass: '✅', fail: '❌', inconclusive: '⚠️', error: '🛑' };

/** GitHub drops a job summary of more than 1 MiB. */
const MOST_BYTES = 900_000;

/** A summary for a CI job or a pull request: failures in full, passes folded away. */
export function markdownReport(report: Report): string {
  const { command, verdict, message, results } = report;
  const troubled = [...withVerdict(results, 'fail'), ...withVerdict(results, 'inconclusive')];
  const passed = withVerdict(results, 'pass');
  let [bytes, omitted] = [0, 0];
  const fits = (text: string) => (bytes += Buffer.byteLength(text)) <= MOST_BYTES || !++omitted;
  const sections = troubled.map(section).filter(fits);
  const rows = passed.map(tableRow).filter(fits);
  const table = [
    `<details${results.length <= 10 ? ' open' : ''}><summary>${passed.length} passed</summary>\n`,
    '| Result | Finding |',
    '| --- | --- |',
    ...rows,
    '\n</details>',
  ];
  return `${[
    `## ${ICONS[verdict]} stochcheck ${literal(command)}: ${verdict}`,
    message === undefined ? runSummary(report) : literal(message),
    ...sections,
    ...(rows.length > 0 ? [table.join('\n')] : []),
    ...(omitted > 0 ? [`${omitted} more results are in the other reports.`] : []),
  ].join('\n\n')}\n`;
}

function section(result: Result): string {
  const items = details(result).map(
    ([label, text]) => `- **${label}** ${label === 'replay' ? code(text) : literal(text)}`,
  );
  const title = `### ${ICONS[result.verdict]} ${literal(result.id)}`;
  return [title, literal(headline(result)), items.join('\n')].filter(Boolean).join('\n\n');
}

function tableRow(result: Result): string {
  const more = result.figure
    ? [figureText(result.figure)]
    : details(result).map(([, text]) => text);
  return `| ${literal(result.id)} | ${[headline(result), ...more].map(literal).join('<br>')} |`;
}

/** Disarms markup, links and mathematics. The comment keeps "@name" from notifying anyone. */
function literal(text: string): string {
  return plainText(text)
    .trim()
    .replace(/[\\`*_[\]<>|~&$#]|^[-+=]|:(?=\/\/)|(?<=www|^\d+)\./g, '\\$&')
    .replaceAll('@', '@<!-- -->');
}

function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  return longest === 0 ? `${fence}${text}${fence}` : `${fence} ${text} ${fence}`;
}
