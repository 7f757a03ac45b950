import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { DOMParser } from 'linkedom';
import { expect, test } from 'vitest';
import { htmlReport } from '../../src/report/html.js';
import { junitReport } from '../../src/report/junit.js';
import { markdownReport } from '../../src/report/markdown.js';
import { terminalPlot } from '../../src/report/terminal-plot.js';
import { terminalReport } from '../../src/report/terminal.js';
import { root, scratch, stochcheck } from '../support/cli.js';
import { HOSTILE, MIXED, PLOTS } from '../support/reports.js';

test('JUnit counts an inconclusive result as an error', () => {
  const xml = new DOMParser().parseFromString(junitReport(MIXED), 'text/xml');
  const suite = xml.querySelector('testsuite');
  expect(['tests', 'failures', 'errors'].map((name) => suite.getAttribute(name))).toEqual([
    '3',
    '1',
    '1',
  ]);
  expect(xml.querySelector('failure').textContent).toContain(HOSTILE.slice(0, 30));
  expect(xml.querySelector('img')).toBeNull();
});

test('Markdown puts failures first, keeps text inert and fits a job summary', () => {
  const markdown = markdownReport(MIXED);
  expect(markdown).toMatch(/a\.failed[^]*a\.unsure[^]*a\.passed/);
  expect(markdown.replace(/``.*``/, '')).not.toMatch(/(?<!\\)<img|(?<!\\)\]\(|@all|(?<!\\)\| \\`/);
  const crowd = markdownReport({ ...MIXED, results: Array(3000).fill(MIXED.results[2]) });
  expect(Buffer.byteLength(crowd)).toBeLessThan(2 ** 20);
  expect(crowd).toMatch(/\d+ more results/);
});

test('the terminal gets no escape codes from a subject, and lines that fit', () => {
  const text = terminalReport(MIXED, false, 70);
  expect(text).not.toContain('\x1b');
  const prose = text
    .slice(0, text.indexOf('replay'))
    .split('\n')
    .filter((line) => line.startsWith(' '));
  expect(Math.max(...prose.map((line) => line.length))).toBeLessThanOrEqual(70);
});

test('a long report has headings, and cites a document once', () => {
  const figure = {
    source: 'Reed, A Title, §2, Example 1',
    what: 'a mean',
    printed: '0.5',
    computed: 'computed 0.5',
    status: 'agrees',
  };
  const results = Array.from({ length: 50 }, (_, i) => ({
    id: `golden.reed.f${i}`,
    verdict: 'pass',
    message: '',
    figure,
  }));
  expect(terminalReport({ ...MIXED, results }, false)).toMatch(
    /^golden\.reed: Reed, A Title\nPASS {2}golden\.reed\.f0 +§2, Example 1: a mean\n +printed 0\.5 \| computed 0\.5 \| agrees\n/,
  );
});

test('every mark is drawn in characters, and odd data breaks neither renderer', () => {
  for (const plot of PLOTS)
    expect(terminalPlot(plot, 60).slice(1, -2).join('')).toMatch(/[█*●▒+]|│.*│.*│ +│/);
  const odd = [[], [0], [NaN, Infinity], [5, 5], [-1e308, 1e308], [1e-320, 1]].flatMap((x) =>
    PLOTS.map((plot) => ({
      ...plot,
      series: [{ ...plot.series[0], x, y: x, low: x, high: x, value: x }],
    })),
  );
  for (const plot of odd) expect(terminalPlot(plot, 60).join()).not.toMatch(/undefined|NaN/);
  expect(htmlReport({ ...MIXED, results: [], plots: odd })).toContain('</html>');
});

test('a page with more plots than fit stays under 5 MB, and keeps those of its failures', () => {
  const x = Array.from({ length: 500 }, (_, i) => i);
  const heavy = () => ({ ...PLOTS[2], series: [{ ...PLOTS[2].series[0], x, y: x }] });
  const passes = x.map((i) => ({
    id: `a.${i}`,
    verdict: 'pass',
    message: '',
    plots: [heavy(), heavy()],
  }));
  const html = htmlReport({ ...MIXED, results: [...passes, MIXED.results[2]] });
  expect(Buffer.byteLength(html)).toBeLessThan(5e6);
  expect(html).toMatch(/<figcaption>cells[^]*\d+ more plots were left out/);
});

/** The published schema allows new fields. This copy does not, so that it cannot fall behind. */
const validate = new Ajv({ allErrors: true }).compile(
  JSON.parse(readFileSync(join(root, 'schema/report.schema.json'), 'utf8'), (key, value) =>
    value?.type === 'object' && value.properties
      ? { ...value, additionalProperties: false }
      : value,
  ),
);

test.each([
  'check dist.normal examples/normal-with-a-bug.mjs --effort quick',
  'check no.such examples/normal-with-a-bug.mjs',
  'verify dist.geometric golden.reed --effort quick --jobs 1',
  'fit - --dist poisson(4)',
  'spectral --a 65539 --m 2^31',
  'audit randu --battery quick --jobs 1',
])('%s writes every report, and its JSON fits the schema', async (command) => {
  const folder = scratch();
  const forms = ['junit', 'html', 'markdown'];
  const flags = forms.flatMap((form) => [`--${form}`, join(folder, 'new', form)]);
  const { stdout } = await stochcheck([...command.split(' '), '--json', ...flags], {
    input: '4\n',
  });
  const report = JSON.parse(stdout);
  expect(validate(report) ? [] : validate.errors).toEqual([]);
  expect(report.verdict === 'error').toBe(command.includes('no.such'));
  const name = report.results[0]?.id ?? 'no.such';
  for (const form of forms) expect(readFileSync(join(folder, 'new', form), 'utf8')).toContain(name);
});

test('colour follows FORCE_COLOR and NO_COLOR', async () => {
  const coloured = async (NO_COLOR) => {
    const env = { ...process.env, FORCE_COLOR: '1', NO_COLOR };
    return (
      await stochcheck(['fit', '-', '--dist', 'normal'], { env, input: '1' })
    ).stdout.includes('\x1b[');
  };
  expect([await coloured(''), await coloured('1')]).toEqual([true, false]);
});

test('a report is never written over an input', async () => {
  const cwd = scratch({ 'draws.csv': '1\n', 'draws.txt': '1\n' });
  for (const file of ['draws.csv', 'draws.txt']) {
    expect((await stochcheck(['fit', '--dist', 'normal', '--html', file], { cwd })).code).toBe(2);
    expect(readFileSync(join(cwd, file), 'utf8')).toBe('1\n');
  }
});

test('a class gets a table of scores, and names are not taken for families', () => {
  const scored = (id, score) => ({ id, verdict: 'pass', message: '', score, maxScore: 5 });
  const results = Array.from({ length: 50 }, (_, i) => ({
    ...scored(`ann${i}.lee`, i),
    tasks: [scored(HOSTILE, null)],
  }));
  const page = new DOMParser().parseFromString(htmlReport({ ...MIXED, results }), 'text/html');
  const cells = [...page.querySelectorAll('.scores tr')[8].children].map(
    (cell) => cell.textContent,
  );
  expect([cells, page.querySelector('img, .family')]).toEqual([['ann7.lee', 'review', '7'], null]);
});
