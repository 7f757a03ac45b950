import { expect, test } from 'vitest';
import {
  createRng,
  eulerMaruyama,
  feynmanKac,
  milstein,
  platenWeak,
  sdeOrders,
  sdeSampler,
  solveSde,
  solveVectorSde,
} from '../../src/methods/index.js';
import { normalCdf } from '../../src/numerics/normal.js';
import { solveOde } from '../../src/numerics/ode.js';

const linear = { drift: (x) => -x, diffusion: () => 1, x0: 1, dt: 0.1 };

test('orders depend on the increments', () => {
  expect(sdeOrders(eulerMaruyama)).toEqual({ strong: 0.5, weak: 1 });
  expect(sdeOrders(milstein)).toEqual({ strong: 1, weak: 1 });
  expect(sdeOrders(platenWeak, 'two-point')).toEqual({ strong: 0, weak: 1 });
  expect(sdeOrders(platenWeak, 'three-point')).toEqual({ strong: 0, weak: 2 });
});

test('onStep gives the path', () => {
  const path = [];
  solveSde({ ...linear, dt: 0.5, dW: [0.25, -1], onStep: (x, t) => path.push([t, x]) });
  expect(path).toEqual([
    [0.5, 0.75],
    [1, -0.625],
  ]);
});

test("Platen's scheme gives a double integral of two noises its mean square", () => {
  // X1 is the integral of W0 dW1, whose noises do not commute. Its mean square is t² / 2.
  const sde = {
    drift: () => [0, 0],
    diffusion: ([w]) => [
      [1, 0],
      [0, w],
    ],
    x0: [0, 0],
    dt: 1,
  };
  const signs = [-1, 1];
  const squares = signs.flatMap((a) =>
    signs.flatMap((b) =>
      [0, 0.9].map(
        (u) => solveVectorSde({ ...sde, scheme: platenWeak, dW: [[a, b]] }, () => u)[1] ** 2,
      ),
    ),
  );
  expect(squares.reduce((a, b) => a + b) / 8).toBeCloseTo(0.5, 12);
  expect(() => solveVectorSde({ ...sde, scheme: platenWeak, dW: [[1, 1]] })).toThrow(
    /rng must be given/,
  );
});

test('an exploding equation stops at the limit', () => {
  const cubic = { drift: (x) => x ** 3, diffusion: () => 0.1, x0: 2, dt: 0.01, steps: 1e9 };
  expect(() => sdeSampler(cubic)(createRng(1))).toThrow(
    /exploded: the step from x = .* at t = 0\.\d+ passed the limit of 1e100/,
  );
  const growing = { drift: ([x]) => [x], diffusion: () => [[0]], x0: [1], dt: 1, limit: 5 };
  expect(() => solveVectorSde({ ...growing, dW: [[0], [0], [0]] })).toThrow(
    /x = 4 at t = 2 passed the limit of 5/,
  );
});

test('bad equations are named', () => {
  expect(() => solveSde({ ...linear, diffusion: Math.sqrt, dW: [-3, 0] })).toThrow(
    /x = -2.1 .* gave NaN/,
  );
  expect(() => solveSde({ ...linear, scheme: milstein, dW: [] })).toThrow(
    /diffusionDerivative must be a function/,
  );
  expect(() => solveSde({ ...linear, dW: [0, NaN] })).toThrow(/dW\[1\] must be a finite/);
  expect(() => sdeSampler({ ...linear, steps: 1, increments: 'binomial' })).toThrow(
    /increments must be one of/,
  );
  const planar = { drift: (x) => x, diffusion: () => [[1], [1]], x0: [0, 0], dt: 1 };
  expect(() => solveVectorSde({ ...planar, dW: [[0, 0]] })).toThrow(
    /dW\[0\] must hold .* 1 noises/,
  );
  expect(() => solveVectorSde({ ...planar, diffusion: () => [1, 1], dW: [] })).toThrow(
    /diffusion must return 2 rows/,
  );
});

test('Feynman-Kac prices a call, whose payoff has a kink', () => {
  const market = {
    drift: (x) => 0.05 * x,
    diffusion: (x) => 0.2 * x,
    discount: 0.05,
    x0: 100,
    time: 1,
  };
  const exact = 100 * normalCdf(0.35) - 100 * Math.exp(-0.05) * normalCdf(0.15);
  const price = feynmanKac({
    ...market,
    payoff: (x) => Math.max(0, x - 100),
    lower: 0,
    upper: 400,
    cells: 1600,
  });
  expect(price).toBeCloseTo(exact, 2);
});

test('Feynman-Kac takes a discount that depends on the state', () => {
  // The integral of W over [0, 1] is normal with variance 1/3.
  const brownian = { drift: () => 0, diffusion: () => 1, x0: 0, time: 1, lower: -7, upper: 7 };
  expect(feynmanKac({ ...brownian, payoff: () => 1, discount: (x) => x })).toBeCloseTo(
    Math.exp(1 / 6),
    3,
  );
});

test('the ODE solver meets its tolerance at each time, from a start at 0', () => {
  const times = [0, 1e-9, 1, 1, 20];
  const path = solveOde({ derivative: ([, v], t) => [v, -Math.sin(t)], initial: [0, 1], times });
  times.forEach((t, i) => expect(path[i][0]).toBeCloseTo(Math.sin(t), 8));
  expect(solveOde({ derivative: (_, t) => [t ** 7], initial: [0], times: [2] })[0][0]).toBeCloseTo(
    32,
    7,
  );
});

test('the ODE solver names an explosion and stiffness', () => {
  expect(() => solveOde({ derivative: ([y]) => [y * y], initial: [1], times: [2] })).toThrow(
    /explodes.* at time 1$/,
  );
  const stiff = {
    derivative: ([y], t) => [-1e9 * (y - t)],
    initial: [1],
    times: [1],
    maxSteps: 1000,
  };
  expect(() => solveOde(stiff)).toThrow(/maxSteps \(1000\).*stiff/);
});
