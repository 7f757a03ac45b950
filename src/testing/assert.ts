/** Assertions for `node:test`, Jest or any other runner. Each must be awaited. */
import { AssertionError } from 'node:assert';
import type { CheckOptions } from '../engine/check.js';
import type { Contract } from '../engine/contract.js';
import type { Report } from '../engine/result.js';
import type { Implementation } from '../engine/subject.js';
import type { AnyLaw } from '../laws/define.js';
import {
  checkContract,
  checkLaw,
  checkProperties,
  explain,
  type Claims,
  type Draw,
  type FollowOptions,
  type HaveOptions,
} from './expectations.js';

export type { FollowOptions, HaveOptions };

/** `draw(rng)` gives independent draws from the law. */
export async function assertFollows(
  draw: Draw,
  law: AnyLaw,
  options?: FollowOptions,
): Promise<Report> {
  return passed(await checkLaw(draw, law, options), assertFollows);
}

/** `subject(params, rng)` meets the contract across its parameters' ranges. */
export async function assertMeets<A>(
  subject: Implementation<NoInfer<A>, unknown>,
  contract: Contract<A, unknown>,
  options?: CheckOptions,
): Promise<Report> {
  return passed(await checkContract(subject, contract, options), assertMeets);
}

/** `subject(args, rng)` has the properties, such as `hasCoverage(…)` or `keepsTarget(…)`. */
export async function assertHas<P, R, A>(
  subject: Implementation<never, unknown>,
  properties: Claims<P, R, A>,
  options?: HaveOptions,
): Promise<Report> {
  return passed(
    await checkProperties(subject as Implementation<A, unknown>, properties, options),
    assertHas,
  );
}

function passed(report: Report, stackStartFn: (...args: never[]) => unknown): Report {
  if (report.verdict === 'pass') return report;
  // With any other operator, Jest adds a comparison of two undefined values.
  throw new AssertionError({ message: explain(report), operator: 'fail', stackStartFn });
}
