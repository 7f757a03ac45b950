import { mean, sampleVariance } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { cauchy, exponential, normal, poisson, uniform } from '../../src/index.js';
import * as puzzles from '../../src/methods/estimation/puzzles.js';
import * as snakes from '../../src/methods/estimation/snakes.js';
import * as library from '../../src/methods/index.js';

const m = { ...library, ...puzzles, ...snakes };
const rng = (label) => m.createRng(1, label);
const listed = (values) => {
  let i = 0;
  return () => values[i++];
};
const REED = { spot: 40, strike: 45, expiry: 0.5, rate: 0.02, volatility: 0.3 };

describe('accumulating', () => {
  test('an offset of 1e12 costs the variance nothing', () => {
    const values = new m.Accumulator();
    for (let i = 0; i < 3000; i++) values.add(1e12 + (i % 3));
    expect(values.mean).toBe(1e12 + 1);
    expect(values.variance).toBeCloseTo(2000 / 2999, 12);
  });

  test('merging equals one pass, whichever side is empty', () => {
    const draw = rng('merge');
    const data = Array.from({ length: 101 }, () => 50 + draw());
    const [all, first, second] = [0, 1, 2].map(() => new m.Accumulator());
    data.forEach((x, i) => (i < 7 ? first : second).add(x));
    for (const part of [new m.Accumulator(), first, second, new m.Accumulator()]) all.merge(part);
    expect(all.count).toBe(101);
    expect(all.mean).toBeCloseTo(mean(data), 12);
    expect(all.variance).toBeCloseTo(sampleVariance(data), 12);
  });

  test('the t and z intervals use the tabulated quantiles', () => {
    const run = (interval) =>
      m.estimateMean({ draw: listed([1, 2, 3, 4, 5]), samples: 5, interval }, rng());
    expect((run('t').upper - 3) / Math.SQRT1_2).toBeCloseTo(2.776445, 6);
    expect((run('z').upper - 3) / Math.SQRT1_2).toBeCloseTo(1.959964, 6);
  });
});

describe('bad input names its cause', () => {
  const f = Math.sqrt;
  const run = { samples: 100 };
  const half = (x) => (x < 0.5 ? NaN : x);
  const draw = (source) => half(source());
  const box = { lower: [0, 0], upper: [1, 1] };
  const Z = normal({ mean: 0, sd: 1 });
  test.each([
    [
      'estimateIntegral',
      { f, a: -1, b: 1, ...run },
      /^f\(-0\.\d+\) must be a finite number, got NaN/,
    ],
    ['estimateIntegral', { f, a: 1, b: 1, ...run }, /b must exceed a \(1\), got 1/],
    ['estimateIntegral', { f, a: 0, b: 1, samples: 1 }, /samples must be an integer of at least 2/],
    [
      'estimateIntegral',
      { f, a: 0, b: 1, ...run, level: 95 },
      /level must lie in \(0, 1\), got 95/,
    ],
    [
      'estimateIntegral',
      { f: () => undefined, a: 0, b: 1, ...run },
      /finite number, got undefined/,
    ],
    ['estimateMean', { draw, ...run }, /a draw must be a finite number \(at sample \d+\), got NaN/],
    ['estimateMean', { draw: (source) => 1e200 * source(), ...run }, /must fit in a double/],
    ['estimateBoxIntegral', { f: ([x]) => half(x), ...box, ...run }, /^f\(0\.\d+,0\.\d+\) must/],
    ['estimateBoxIntegral', { f, lower: [0, 0], upper: [1], ...run }, /upper must have 2 entries/],
    ['estimateVolume', { inside: ([x]) => x, ...box, ...run }, /must be true or false/],
    ['estimateQuasiIntegral', { f: ([x]) => half(x), ...box, points: 8 }, /got NaN/],
    ['midpointRule', { f, a: -1, b: 1, panels: 2 }, /f\(-0.5\) must be a finite number/],
    ['sequentialMean', { draw, precision: 0.1 }, /got NaN/],
    ['twoStageMean', { draw, precision: 0 }, /precision must be positive/],
    ['estimateAntithetic', { draw, pairs: 10 }, /got NaN/],
    ['estimateRatio', { draw: () => [1, 0], ...run }, /denominator must have a mean other than 0/],
    ['estimateWithControls', { draw: () => [1], means: [0], ...run }, /list of 2 finite numbers/],
    ['estimateWithControls', { draw: () => [NaN, 1], means: [0], ...run }, /got NaN,1/],
    ['estimateStratified', { strata: [{ probability: 0.5, draw }], ...run }, /must sum to 1/],
    ['estimateStratified', { strata: [{ probability: 1, draw }], ...run }, /stratum 0 must be/],
    ['estimateImportance', { f, proposal: Z, ...run }, /^f\(-[\d.]+\) must be a finite number/],
    ['estimateImportance', { f, proposal: {}, ...run }, /proposal must be a law/],
    [
      'estimateImportance',
      { f: () => 1, target: { logDensity: () => NaN }, proposal: Z, ...run },
      /target.logDensity\(.*got NaN/,
    ],
    [
      'estimateImportance',
      { f: Math.cos, target: Z, proposal: exponential({ rate: 1 }), ...run },
      /support must contain/,
    ],
    ['priceEuropean', { ...REED, ...run, reduction: 'best' }, /reduction must be one of none, /],
    ['blackScholes', { ...REED, volatility: -0.3 }, /volatility must be positive/],
    ['montyHallSampler', { doors: 3 }, /switching must be true or false/],
    [
      'snakesAndLaddersSampler',
      { squares: 10, jumps: [[4, 11]] },
      /jumps\[0\] must be \[from, to\]/,
    ],
    [
      'snakesAndLaddersSampler',
      {
        squares: 10,
        sides: 2,
        jumps: [
          [5, 2],
          [6, 3],
        ],
      },
      /leave a way to the last square/,
    ],
  ])('%s %#', (name, options, message) => {
    expect(() => m[name](options, rng('bad'))).toThrow(message);
  });

  test('no generator', () => {
    expect(() => m.estimateIntegral({ f, a: 0, b: 1, ...run })).toThrow(/rng must be a function/);
    expect(() => m.estimateAntithetic({ draw, pairs: 5 })).toThrow(/rng must be a function/);
  });
});

describe.each(['sequentialMean', 'twoStageMean'])('%s', (name) => {
  const draw = m.standardNormal;

  test('says how far off an unreachable precision is', () => {
    const result = m[name]({ draw, precision: 1e-3, maxSamples: 5000 }, rng('limit'));
    expect(result).toMatchObject({ status: 'sample-limit', samples: 5000 });
    expect(Math.abs(Math.log(result.samplesNeeded / 3.84e6))).toBeLessThan(1);
  });

  test('cannot reach a relative precision on a mean of 0', () => {
    const options = { draw, precision: 0.01, relative: true, maxSamples: 2000 };
    expect(m[name](options, rng('zero')).status).toBe('sample-limit');
  });

  test('does not call a run without variation precise', () => {
    expect(m[name]({ draw: () => 0, precision: 0.1 }, rng()).status).toBe('no-variation');
  });

  test('stops near the textbook length', () => {
    const result = m[name]({ draw, precision: 0.02, minSamples: 2000 }, rng('length'));
    expect(result.status).toBe('reached');
    expect(
      Math.abs(result.samples / m.requiredSamples({ sd: 1, precision: 0.02 }) - 1),
    ).toBeLessThan(0.2);
  });
});

describe('variance reduction', () => {
  test('several controls equal least squares, and a redundant one is dropped', () => {
    const draw = (source) => {
      const [u, v] = [source(), source()];
      return [7 + 2 * u - 3 * v, u, 5, v, u + v];
    };
    const result = m.estimateWithControls(
      { draw, means: [0.5, 5, 0.5, 1], samples: 50 },
      rng('ls'),
    );
    expect(result.estimate).toBeCloseTo(6.5, 10);
    expect(result.coefficients).toEqual([2, 0, -3, 0].map((b) => expect.closeTo(b, 8)));
  });

  test('the antithetic partner stays below 1, and may use more uniforms', () => {
    const seen = [];
    const draw = (source) => {
      seen.push(source());
      if (seen.at(-1) > 0.5) seen.push(source());
      return 0;
    };
    m.estimateAntithetic({ draw, pairs: 2 }, listed([0, 0.125, 0.25, 0.375]));
    expect(seen).toEqual([0, 1 - 2 ** -53, 0.125, 0.25, 0.75 - 2 ** -53, 0.375]);
  });

  test.each([8, 9, 31, 1000])(
    '%i stratified samples are all spent, 2 or more in each',
    (samples) => {
      const strata = [0.9, 0.099, 0.001, 0].map((probability) => ({
        probability,
        draw: (source) => source(),
      }));
      const { counts } = m.estimateStratified({ strata, samples }, rng('counts'));
      expect(counts.reduce((a, b) => a + b)).toBe(samples);
      expect(Math.min(...counts)).toBe(2);
    },
  );

  describe.each([
    ['call', 45],
    ['call', 32],
    ['put', 45],
    ['put', 32],
  ])('a %s at %i', (kind, strike) => {
    test.each(['antithetic', 'control', 'stratified', 'importance'])(
      'gains from %s',
      (reduction) => {
        const price = (reduction) =>
          m.priceEuropean({ ...REED, kind, strike, reduction, samples: 100_000 }, rng(kind));
        const exact = m.blackScholes({ ...REED, kind, strike }).price;
        expect(price(reduction).standardError).toBeLessThan(price('none').standardError);
        expect(Math.abs(price(reduction).estimate - exact)).toBeLessThan(
          6 * price(reduction).standardError,
        );
      },
    );
  });

  test.each(['sobol', 'halton', 'faure', 'niederreiter', 'additiveRecurrence'])(
    '%s beats random points',
    (name) => {
      const box = { f: ([x, y]) => Math.exp(x + y), lower: [0, -1], upper: [1, 1] };
      const quasi = m.estimateQuasiIntegral({ ...box, points: 512, sequence: m[name] }, rng(name));
      const plain = m.estimateBoxIntegral({ ...box, samples: quasi.samples }, rng(name));
      expect(quasi.standardError).toBeLessThan(plain.standardError / 3);
      expect(quasi.estimate).toBeCloseTo((Math.E - 1) * 2 * Math.sinh(1), 1);
    },
  );
});

describe('importance diagnostics', () => {
  const f = (x) => 1 / (1 + x * x);
  const Z = normal({ mean: 0, sd: 1 });
  const verdicts = (options) =>
    Array.from(
      { length: 20 },
      (_, seed) => m.estimateImportance(options, m.createRng(seed)).reliable,
    );
  const drawsOnly = (law) => ({
    logDensity: law.logDensity,
    draw: (source) => law.quantile(source()),
  });

  test.each([
    ['normal, 100 draws', false, { f, proposal: Z, samples: 100 }],
    ['normal, 10,000 draws', false, { f, proposal: Z, samples: 10_000 }],
    ['a wide normal', false, { f, proposal: normal({ mean: 0, sd: 10 }), samples: 1000 }],
    ['normal, known only by its draws', false, { f, proposal: drawsOnly(Z), samples: 30_000 }],
    ['Cauchy', true, { f, proposal: cauchy({ location: 0, scale: 1 }), samples: 1000 }],
    ['another Cauchy', true, { f, proposal: cauchy({ location: 1, scale: 3 }), samples: 1000 }],
    [
      'Cauchy, known only by its draws',
      true,
      { f, proposal: drawsOnly(cauchy({ location: 0, scale: 1 })), samples: 1000 },
    ],
    [
      'uniform points at a pole',
      false,
      {
        f: (x) => Math.exp(-x) / Math.sqrt(x),
        proposal: uniform({ min: 0, max: 1 }),
        samples: 1000,
      },
    ],
    [
      'a rare event that is never met',
      false,
      { f: (x) => +(x > 6), target: Z, proposal: Z, samples: 1000 },
    ],
    [
      'a discrete proposal',
      true,
      { f: (k) => k, target: poisson({ rate: 2 }), proposal: poisson({ rate: 3 }), samples: 1000 },
    ],
  ])('%s: reliable is %s', (_, reliable, options) => {
    expect(verdicts(options)).toEqual(Array(20).fill(reliable));
  });

  test.each([0.2, 0.5, 0.9])('recovers a Pareto shape of %f', (shape) => {
    const weights = Array.from({ length: 100_000 }, (_, i) => ((i + 0.5) / 100_000) ** -shape);
    expect(m.weightDiagnostics(weights).tailIndex).toBeCloseTo(shape, 1);
  });

  test('a self-normalised estimate ignores the constant of its target', () => {
    const run = (constant) => {
      const target = { logDensity: (x) => constant - 200 * (x - 1) ** 2 };
      return m.estimateSelfNormalised(
        { f: (x) => x, target, proposal: Z, samples: 5000 },
        rng('constant'),
      );
    };
    expect(run(0).estimate).toBeCloseTo(1, 1);
    for (const field of ['estimate', 'standardError', 'effectiveSamples']) {
      expect(run(-5000)[field]).toBeCloseTo(run(5000)[field], 6);
    }
  });
});

test('snakes and ladders has the mean that a linear system gives', () => {
  // With a two-sided die: E4 = 2, E3 = 2 and, as square 2 leads to 4, E1 = 1 + (E4 + E3)/2.
  expect(m.snakesAndLaddersLength({ squares: 5, sides: 2, jumps: [[2, 4]] }).mean).toBeCloseTo(
    3,
    12,
  );
});
