/** Factors integers up to 2^128, with a fixed amount of work so that the answer is repeatable. */
import { repeatedRule } from '../../methods/random/lcg.js';
import { primes } from '../../methods/random/quasi/sequence.js';

/** Steps of Pollard's rho for one generator. They find most factors below 2^40. */
const RHO_STEPS = 1_500_000;
const STEPS_PER_GCD = 128;

/** The first 13 prove primality below 2^81. The rest guard the range beyond. */
const SMALL_PRIMES = primes(64).map(BigInt);

export function gcd(a: bigint, b: bigint): bigint {
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

export function powerMod(base: bigint, exponent: bigint, m: bigint): bigint {
  return repeatedRule({ a: base, c: 0n, m }, exponent).a;
}

/** The Miller-Rabin test. */
export function isPrime(n: bigint): boolean {
  if (n < 2n || SMALL_PRIMES.some((p) => n % p === 0n)) return SMALL_PRIMES.includes(n);
  const odd = (n - 1n) / ((n - 1n) & (1n - n));
  return SMALL_PRIMES.every((base) => {
    let x = powerMod(base, odd, n);
    if (x === 1n) return true;
    for (let exponent = odd; exponent < n - 1n; exponent *= 2n, x = (x * x) % n) {
      if (x === n - 1n) return true;
    }
    return false;
  });
}

/** Gives a function that lists a number's distinct primes, or undefined once the work is spent. */
export function primeFinder(): (n: bigint) => bigint[] | undefined {
  const work = { left: RHO_STEPS };
  return function primesOf(n): bigint[] | undefined {
    if (n === 1n) return [];
    if (isPrime(n)) return [n];
    const divisor = SMALL_PRIMES.find((p) => n % p === 0n) ?? exactRoot(n) ?? rho(n, work);
    if (divisor === undefined) return undefined;
    const [first, second] = [primesOf(divisor), primesOf(n / divisor)];
    return first && second && [...new Set([...first, ...second])];
  };
}

/** A square or cube root. Rho would need as many steps for p² as for two different primes. */
function exactRoot(n: bigint): bigint | undefined {
  for (const k of [2n, 3n]) {
    let root = BigInt(Math.ceil(Number(n) ** (1 / Number(k)) * (1 + 1e-9)));
    while (root ** k > n) root = ((k - 1n) * root + n / root ** (k - 1n)) / k;
    if (root ** k === n) return root;
  }
  return undefined;
}

/** A proper divisor of a composite, by Brent's form of Pollard's rho. */
function rho(n: bigint, work: { left: number }): bigint | undefined {
  // If one gcd takes in every factor at once, the next attempt takes a gcd at each step.
  for (let c = 1n, batch = STEPS_PER_GCD; work.left > 0; c++, batch = 1) {
    let [x, anchor, product, divisor] = [2n, 2n, 1n, 1n];
    for (let step = 1, lap = 1; divisor === 1n && work.left-- > 0; step++) {
      x = (x * x + c) % n;
      if (4 * step > 3 * lap) product = (product * (x > anchor ? x - anchor : anchor - x)) % n;
      if (step % batch === 0) divisor = gcd(n, product);
      if (step === lap) [anchor, lap] = [x, 2 * lap];
    }
    if (divisor !== 1n && divisor !== n) return divisor;
  }
  return undefined;
}
