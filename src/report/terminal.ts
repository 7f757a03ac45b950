import type { Report, Result, Verdict } from '../engine/result.js';
import {
  byFamily,
  details,
  figureText,
  headline,
  runSummary,
  sharedSource,
  withVerdict,
  WORST_FIRST,
} from './details.js';
import { terminalPlot } from './terminal-plot.js';
import { plainText } from './text.js';

const COLOURS: Readonly<Record<Verdict, string>> = {
  pass: '1;32',
  fail: '1;31',
  inconclusive: '1;33',
};
const [BOLD, DIM] = ['1', '2'];
const INDENT = ' '.repeat(6);
const LABEL_WIDTH = 11;
const WIDEST_ID = 36;
const PLOTTED_FAILURES = 5;
/** A report with more results than this gets a heading for each family. */
const LONG_REPORT = 40;

interface Screen {
  paint(code: string, text: string): string;
  /** Breaks text that starts at this column into lines that fit. */
  wrap(text: string, column: number, indent?: number): string;
}

/**
 * Failures come last, where they stay on the screen. Without `columns` nothing is wrapped, so that a
 * log can be searched line by line.
 */
export function terminalReport(report: Report, colour: boolean, columns = Infinity): string {
  const screen: Screen = {
    paint: (code, text) => (colour ? `\x1b[${code}m${text}\x1b[0m` : text),
    wrap: (text, column, indent = column) => wrapped(text, columns, column, indent),
  };
  const [failed, unsettled, passed] = WORST_FIRST.map((one) => withVerdict(report.results, one));
  const long = report.results.length > LONG_REPORT;
  // Failures in one family tend to look alike.
  const illustrated = byFamily(failed.filter(({ plots }) => plots?.length))
    .slice(0, PLOTTED_FAILURES)
    .map(([, [first]]) => first);
  const blocks = [
    ...(long ? byFamily(passed) : [['', passed] as const]).map(([family, members]) => [
      ...(family ? [screen.paint(BOLD, familyTitle(family, members))] : []),
      ...listed(members, screen, long),
    ]),
    listed(unsettled, screen, false),
    ...failed.map((result) => [
      ...listed([result], screen, false),
      ...(illustrated.includes(result) ? plotted(result, columns) : []),
    ]),
    [runSummary(report)],
  ];
  const shown = blocks.filter((lines) => lines.length > 0);
  return `${shown.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function familyTitle(family: string, members: readonly Result[]): string {
  return plainText([family, sharedSource(members)].filter(Boolean).join(': '));
}

function listed(results: readonly Result[], screen: Screen, underHeading: boolean): string[] {
  const ids = results.map(({ id }) => plainText(id));
  const width = ids.reduce(
    (most, { length }) => (length > WIDEST_ID ? most : Math.max(most, length)),
    0,
  );
  const cited = sharedSource(results).length;
  return results.flatMap((result, i) => {
    const { verdict, figure } = result;
    const badge = verdict.toUpperCase();
    const id = ids[i].padEnd(figure ? 0 : width);
    const start = `${screen.paint(COLOURS[verdict], badge)}  ${id}  `;
    const column = badge.length + id.length + 4;
    if (figure && underHeading) {
      const what = plainText(`${figure.source.slice(cited && cited + 2)}: ${figure.what}`);
      const numbers = screen.wrap(plainText(figureText(figure)), INDENT.length);
      return [
        start + screen.wrap(what, column, INDENT.length),
        INDENT + screen.paint(DIM, numbers),
      ];
    }
    const rows = details(result).map(([label, text]) => {
      // A command must stay on one line to be copied.
      const body = label === 'replay' ? text : screen.wrap(text, INDENT.length + LABEL_WIDTH);
      return `${INDENT}${screen.paint(DIM, label.padEnd(LABEL_WIDTH))}${body}`;
    });
    return [start + screen.wrap(headline(result), column), ...rows];
  });
}

function plotted({ plots = [] }: Result, columns: number): string[] {
  const lines = plots.length > 0 ? terminalPlot(plots[0], Math.min(columns, 80) - 8) : [];
  return lines.length > 0 ? ['', ...lines.map((line) => INDENT + line)] : [];
}

function wrapped(text: string, columns: number, column: number, wanted: number): string {
  if (column + text.length <= columns) return text;
  const indent = columns - wanted < 30 ? INDENT.length : wanted;
  const lines = [''];
  let used = column;
  for (const word of text.split(' ')) {
    if (used + word.length > columns && used > indent) {
      lines.push('');
      used = indent;
    }
    lines[lines.length - 1] += `${word} `;
    used += word.length + 1;
  }
  return lines.map((line) => line.trimEnd()).join(`\n${' '.repeat(indent)}`);
}
