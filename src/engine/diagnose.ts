/** Finds the known fault that a failing subject behaves like. */
import { normalQuantile } from '../numerics/normal.js';
import { OutOfTime } from './errors.js';
import { ofKind, type Evidence } from './finding.js';
import { localSubject } from './local-subject.js';
import { openLook, type Look, type Run } from './look.js';
import type { Rejection } from './search.js';

const FAULT_SECONDS = 5;

/** Runs each fault where the subject failed, at the same size, and compares the findings. */
export async function diagnose(
  run: Run,
  { property, look }: Rejection,
): Promise<string | undefined> {
  if (look.crash) return undefined;
  const { parameters, faults } = run.contract;
  const usual = Object.entries(parameters).every(
    ([name, parameter]) => !parameter.problem(look.at.stored[name], 'usual'),
  );
  let best: { mistake: string; gap: number } | undefined;
  for (const fault of Object.values(faults)) {
    if (fault.extreme ? usual && run.settings.range === 'usual' : !usual) continue;
    const subject = { ...localSubject(fault.subject, FAULT_SECONDS), sizeFactor: 0 };
    const contract = { ...run.contract, leastSize: look.size };
    try {
      const twin = { ...run, contract, subject, spent: { calls: 0 } };
      const gap = dissimilarity(look, await openLook(twin, look.at, 'diagnose', 1)(property));
      if (gap < (best?.gap ?? 1)) best = { mistake: fault.mistake, gap };
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
  }
  return best?.mistake;
}

/** Below 1 when the two looks differ by no more than noise and a tenth of the error itself. */
function dissimilarity(seen: Look, known: Look): number {
  if (seen.pValue < 0 || known.pValue < 0) {
    const [a, b] = [seen, known].map(({ findings }) => ofKind(findings, 'violation').at(0));
    return a?.test === b?.test && a?.observed === b?.observed ? 0 : Infinity;
  }
  if (known.pValue > 1e-3) return Infinity;
  const others = new Map(
    ofKind(known.findings, 'evidence').map((one) => [one.test, strength(one)]),
  );
  let size = 0;
  let worst = 0;
  let measured = false;
  for (const one of ofKind(seen.findings, 'evidence')) {
    const [a, b] = [strength(one), others.get(one.test) ?? 0];
    size = Math.max(size, Math.abs(a));
    worst = Math.max(worst, Math.abs(a - b));
    measured ||= one.pValue > 0 || (one.z ?? one.distance ?? one.count) !== undefined;
  }
  // P-values that all underflowed would match any gross fault.
  return measured ? worst / (5 + size / 10) : Infinity;
}

/** The departure in standard errors, signed where the test has a direction. */
function strength({ z, count, distance, pValue }: Evidence): number {
  if (z !== undefined) return z;
  if (!count) return distance ?? -normalQuantile(Math.max(pValue, 1e-300) / 2);
  const stabilised = (rate: number) => 2 * Math.sqrt(count.trials) * Math.asin(Math.sqrt(rate));
  return stabilised(count.hits / (count.trials || 1)) - stabilised((count.low + count.high) / 2);
}
