import { parameterText } from '../engine/describe.js';
import type { Report, Result, Verdict } from '../engine/result.js';
import { formatNumber } from '../numerics/format.js';
import { plainText } from './text.js';

const BADGES: Readonly<Record<Verdict, { text: string; colour: number }>> = {
  pass: { text: 'PASS', colour: 32 },
  fail: { text: 'FAIL', colour: 31 },
  inconclusive: { text: 'INCONCLUSIVE', colour: 33 },
};
const SHOWN_OUTPUT_LINES = 8;

/** Failures come last, where they stay on the screen. */
export function terminalReport(report: Report, colour: boolean): string {
  const badge = (verdict: Verdict) => {
    const { text, colour: code } = BADGES[verdict];
    return colour ? `\x1b[1;${code}m${text}\x1b[0m` : text;
  };
  const groups = (['pass', 'inconclusive', 'fail'] as const).map((verdict) => ({
    verdict,
    results: report.results.filter((result) => result.verdict === verdict),
  }));
  const lines = groups.flatMap(({ verdict, results }) =>
    results.flatMap((result) => {
      const [first, ...rest] = resultLines(result).map(plainText);
      return [...(verdict === 'fail' ? [''] : []), `${badge(verdict)}  ${first}`, ...rest];
    }),
  );
  const counts = groups
    .filter(({ results }) => results.length > 0)
    .map(({ verdict, results }) => `${results.length} ${verdict}`);
  const footer = `${counts.join(', ')} (seed ${report.seed}, alpha ${formatNumber(report.alpha)})`;
  return `${[...lines, '', footer].join('\n').trimStart()}\n`;
}

function resultLines(result: Result): string[] {
  const { id, message, failure, counterexample = {}, measurements = [], notes = [] } = result;
  const chance = failure?.pValue === undefined ? '' : pValueText(failure.pValue);
  const rows: [string, string | undefined][] = [
    ['at', failure && parameterText(counterexample, 600)],
    ['expected', failure?.expected],
    ['saw', failure && `${failure.observed}${chance}`],
    ['looks like', failure?.resembles],
    ...measurements.map(({ name, value, lower, upper }): [string, string] => [
      'measured',
      `${name} ${formatNumber(value, 3)} (${formatNumber(lower, 3)} to ${formatNumber(upper, 3)})`,
    ]),
    ...notes.map((note): [string, string] => ['note', note]),
    ...(result.output?.trimEnd().split('\n') ?? [])
      .slice(-SHOWN_OUTPUT_LINES)
      .map((line): [string, string] => ['printed', line.slice(0, 200)]),
    ['replay', result.replay],
  ];
  return [
    `${id}  ${failure ? `${failure.property} (${failure.test})` : message}`,
    ...rows.filter(([, text]) => text).map(([label, text]) => `      ${label.padEnd(11)}${text}`),
  ];
}

function pValueText(pValue: number): string {
  return pValue < 1e-300 ? ' (p < 1e-300)' : ` (p = ${formatNumber(pValue, 1)})`;
}
