/** Puts a rejection into words. */
import type { Case } from './cases.js';
import { ofKind } from './finding.js';
import { preview, type JsonObject } from './json.js';
import type { Look } from './look.js';
import type { Failure } from './result.js';
import type { Rejection } from './search.js';

interface Rejected {
  readonly property: { readonly name: string };
  readonly look: Pick<Look, 'findings' | 'pValue'>;
}

export function failureOf({ property, look }: Rejected): Failure {
  const [certain] = ofKind(look.findings, 'violation');
  if (certain) {
    const { test, expected, observed } = certain;
    return { property: property.name, test, expected, observed };
  }
  // Properties list their plainest tests first; take the first that is not dwarfed by another.
  const tests = ofKind(look.findings, 'evidence');
  const least = Math.max(1e-300, Math.min(...tests.map(({ pValue }) => pValue)));
  const { test, describe } = tests
    .filter(({ pValue }) => pValue <= Math.sqrt(least))
    .reduce((a, b) => (Math.abs(b.z ?? 0) > 1.5 * Math.abs(a.z ?? Infinity) ? b : a));
  return { property: property.name, test, ...describe(), pValue: look.pValue };
}

/** The parameters as a reader wants them: formulas as text. */
export function shownParameters({ params }: Case): JsonObject {
  return JSON.parse(JSON.stringify(params)) as JsonObject;
}

/** Such as "mean=0, sd=2". */
export function parameterText(shown: JsonObject, limit = 240): string {
  const text = (value: unknown) => (typeof value === 'string' ? value : preview(value, limit));
  return Object.entries(shown)
    .map(([name, value]) => `${name}=${text(value)}`)
    .join(', ');
}

export function failureMessage(rejection: Rejection): string {
  const { property, test, expected, observed } = failureOf(rejection);
  const where = parameterText(shownParameters(rejection.look.at));
  return `${property} (${test})${where && ` at ${where}`}: expected ${expected}, saw ${observed}`;
}
