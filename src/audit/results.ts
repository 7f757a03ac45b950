/** Puts what the battery found into words. */
import type { Result } from '../engine/result.js';
import { formatCount, formatNumber } from '../numerics/format.js';
import { FAMILIES, SEED_SAMPLES, type Family, type Wording } from './families.js';
import type { Entry, Ledger } from './ledger.js';
import type { Outcome } from './run.js';
import type { Battery } from './settings.js';
import { formatBytes } from './sizes.js';
import type { Source } from './sources/source.js';

export interface Ending {
  readonly battery: Battery;
  /** The bytes without which there is no pass. */
  readonly needed: number;
  /** The time limit, if it is what ended the run. */
  readonly outOfTime?: number;
}

const SHOWN_TESTS = 4;

const testName = ({ test, lane }: Entry) => (lane ? `${test.name}; ${lane}` : test.name);

function resultOf(id: string, wording: Wording, entries: readonly Entry[], ledger: Ledger): Result {
  const [worst, ...others] = entries
    .filter(({ conviction }) => conviction)
    .sort((a, b) => a.conviction!.pValue - b.conviction!.pValue);
  const own = id in FAMILIES;
  if (!worst) {
    const [first] = entries.filter(({ test }) => own && test.sensitivity);
    const reach = first?.test.sensitivity?.(first.totals[0], ledger.threshold);
    return { id, verdict: 'pass', message: reach ? `${wording.claim}; ${reach}` : wording.claim };
  }
  const name = (entry: Entry) => `${own ? '' : `${entry.test.family}: `}${testName(entry)}`;
  const { pValue, expected, observed } = worst.conviction!;
  const shown = others.slice(0, SHOWN_TESTS).map((entry) => `(${name(entry)})`);
  const rest = others.length > SHOWN_TESTS ? ` and ${others.length - SHOWN_TESTS} more` : '';
  return {
    id,
    verdict: 'fail',
    message: `${wording.flaw} (${name(worst)}): expected ${expected}; saw ${observed}. ${wording.meaning}`,
    failure: { property: wording.flaw, test: name(worst), expected, observed, pValue },
    notes: [
      wording.meaning,
      ...(shown.length > 0 ? [`Also failed ${shown.join(' ')}${rest}.`] : []),
    ],
  };
}

/** A result for each failing family, for every family if the run was complete, and a summary. */
export function resultsOf(source: Source, outcome: Outcome, ending: Ending): Result[] {
  const { ledger, seedLedgers, bytes, end } = outcome;
  const families = (Object.keys(FAMILIES) as Family[]).flatMap((family) => {
    const entries = ledger.entries.filter(({ test }) => test.family === family);
    return entries.length > 0 ? [resultOf(family, FAMILIES[family], entries, ledger)] : [];
  });
  const seeds = [...seedLedgers].map(([name, sample]) =>
    resultOf(name, SEED_SAMPLES[name], sample.entries, sample),
  );
  const all = [...families, ...seeds];
  const failed = all.filter(({ verdict }) => verdict === 'fail');
  const complete = end !== 'failure' && bytes >= ending.needed;
  const verdict = failed.length > 0 ? 'fail' : complete ? 'pass' : 'inconclusive';
  const message = {
    pass: () => `passed the ${ending.battery} battery on ${formatBytes(bytes)}`,
    fail: () => `failed ${failed.map(({ id }) => id).join(', ')} within ${formatBytes(bytes)}`,
    inconclusive: () => shortfall(outcome, ending),
  }[verdict]();
  const notes = [
    ...source.notes,
    ...(verdict === 'fail' ? source.hints : []),
    ...(end === 'failure' ? ['Stopped at the first failure. --keep-going runs the rest.'] : []),
  ];
  const summary: Result = {
    id: 'generator',
    verdict,
    message: `${source.name} ${message}`,
    ...(notes.length > 0 && { notes }),
  };
  return [...(complete ? all : failed), summary];
}

function shortfall(
  { ledger, bytes, end }: Outcome,
  { battery, needed, outOfTime }: Ending,
): string {
  const amount = formatBytes(bytes);
  const cause =
    end === 'limit'
      ? `was cut off at ${amount} by --max-bytes`
      : outOfTime !== undefined
        ? `gave ${amount} before the limit of ${formatNumber(outOfTime)} s (--max-time)`
        : bytes === 0
          ? 'held no output'
          : `ended after ${amount}`;
  const tests = ledger.entries.length;
  const found = tests > 0 ? `, and the ${formatCount(tests, 'test')} that fit found nothing` : '';
  const smaller = battery === 'quick' ? '' : '; --battery quick needs 64 MiB';
  return `${cause}${found}. The ${battery} battery needs ${needed} bytes (${formatBytes(needed)})${smaller}`;
}
