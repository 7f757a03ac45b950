import { lcgPeriod } from '../../src/index.js';
import { lcg, NAMED_LCGS } from '../../src/methods/index.js';
import { goldenCases, type Recipe } from '../figure.js';
import figures from './figures.js';

function states(a: number, seed: number, length: number): number[] {
  return Array.from({ length }, lcg({ a, m: 11, seed }).next).map(Number);
}

// The default tolerance would let a ten-digit integer be off by two.
const exactly = (compute: Recipe['compute']): Recipe => ({ compute, tolerance: 0 });
const period = (name: keyof typeof NAMED_LCGS) =>
  exactly(() => Number(lcgPeriod(NAMED_LCGS[name]).length));

export default goldenCases(figures, {
  'minstd-10000th': exactly(() => Number(lcg({ ...NAMED_LCGS.minstd, seed: 1 }).skip(10_000))),
  'orbit-of-7': exactly(() => states(7, 4, 11)),
  'orbits-of-4': exactly(() => [...states(4, 1, 5), ...states(4, 2, 5)]),
  'period-39373': period('lcg39373'),
  'period-16807': period('park-miller'),
  'period-40692': period('lcg40692'),
  'period-40014': period('lcg40014'),
  'period-42024': period('lcg42024'),
});
