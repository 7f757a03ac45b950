import type { Report, Result } from '../engine/result.js';
import { detailLines, familyOf, withVerdict } from './details.js';
import { escapeMarkup } from './markup.js';

/**
 * A test case per result. An inconclusive one is an `error`: CI servers show a skipped test as
 * green, and too little data must never look like a pass.
 */
export function junitReport(report: Report): string {
  const { command, seed, alpha, verdict, message = '' } = report;
  const broken: Result = { id: command, verdict: 'inconclusive', message };
  const results = verdict === 'error' ? [broken] : report.results;
  const totals = attributes({
    name: `stochcheck ${command}`,
    tests: results.length,
    failures: withVerdict(results, 'fail').length,
    errors: withVerdict(results, 'inconclusive').length,
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${totals}>`,
    `  <testsuite${totals} skipped="0">`,
    '    <properties>',
    ...Object.entries({ seed, alpha }).map(
      ([name, value]) => `      <property${attributes({ name, value })}/>`,
    ),
    '    </properties>',
    ...results.flatMap((result) => testCase(result, report)),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}

function testCase(result: Result, report: Report): string[] {
  const { id, verdict, message } = result;
  const classname = ['stochcheck', report.command, familyOf(result)].filter(Boolean).join('.');
  const body = [message, ...detailLines(result)].map(escapeMarkup).join('\n');
  const tag = { pass: 'system-out', fail: 'failure', inconclusive: 'error' }[verdict];
  const type = report.verdict === 'error' ? 'error' : verdict;
  return [
    `    <testcase${attributes({ classname, name: id })}>`,
    `      <${tag}${verdict === 'pass' ? '' : attributes({ type, message })}>${body}</${tag}>`,
    '    </testcase>',
  ];
}

function attributes(values: Readonly<Record<string, string | number>>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeMarkup(String(value))}"`)
    .join('');
}
