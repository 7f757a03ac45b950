/** The property of a function that has one right answer. */
import { violation, type Property } from '../../src/index.js';

type Value = number | string | boolean;

/**
 * Each result must equal `truth`, to within `tolerance` where it is a number. The subject is called
 * twice, since state left over from one call must not reach the next.
 */
export function givesExactly<P, R extends Value | readonly Value[], A = P>(
  claim: string,
  truth: (params: P) => R,
  tolerance = 0,
): Property<P, R, A> {
  return {
    name: 'value',
    claim,
    deterministic: true,
    async check({ params, call }) {
      const right = truth(params);
      const expected: Value[] = [right].flat();
      return Array.from(await call({ count: 2 })).flatMap((result, turn) => {
        const seen: Value[] = [result].flat();
        if (seen.length !== expected.length) {
          return [violation('length', `${expected.length} values`, String(seen.length))];
        }
        const at = expected.findIndex((x, i) =>
          typeof x === 'number' ? !(Math.abs(Number(seen[i]) - x) <= tolerance) : seen[i] !== x,
        );
        if (at < 0) return [];
        const which = Array.isArray(right) ? `output ${at + 1} to be ` : '';
        const when = turn > 0 ? ' on the second call' : '';
        return [violation('value', `${which}${expected[at]}`, `${seen[at]}${when}`)];
      });
    },
  };
}
