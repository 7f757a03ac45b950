import type { Report } from '../engine/result.js';
import { terminalReport } from '../report/terminal.js';
import type { SharedFlags } from './options.js';

const EXIT_CODES = { pass: 0, fail: 1, error: 2, inconclusive: 3 };

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Writes the report in the forms that the flags ask for, and makes its verdict the exit code. */
export async function deliver(report: Report, flags: SharedFlags): Promise<void> {
  process.exitCode = EXIT_CODES[report.verdict];
  if (flags.json) return printJson(report);
  const colour = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  process.stdout.write(terminalReport(report, colour));
}
