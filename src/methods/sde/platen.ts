import { dot } from '../../numerics/vectors.js';
import type { SdeScheme } from './scheme.js';

/**
 * Platen's explicit scheme of weak order 2, which takes differences of the coefficients in place
 * of derivatives. It needs increments that match five normal moments: Gaussian or three-point.
 */
export const platenWeak: SdeScheme = {
  name: "Platen's weak second-order scheme",
  strongOrder: 1,
  nonCommutativeStrongOrder: 0.5,
  weakOrder: 2,
  needsDerivative: false,
  step(sde, x, t, dt, dW) {
    const a = sde.drift(x, t);
    const b = sde.diffusion(x, t);
    const root = Math.sqrt(dt);
    const ahead = x + a * dt;
    const up = sde.diffusion(ahead + b * root, t + dt);
    const down = sde.diffusion(ahead - b * root, t + dt);
    const drift = (a + sde.drift(ahead + b * dW, t + dt)) / 2;
    return x + drift * dt + ((up + down + 2 * b) * dW + ((up - down) * (dW * dW - dt)) / root) / 4;
  },
  vectorStep(sde, x, t, dt, dW, sign) {
    const [a, b] = [sde.drift(x, t), sde.diffusion(x, t)];
    const root = Math.sqrt(dt);
    const ahead = x.map((value, i) => value + a[i] * dt);
    const predicted = sde.drift(
      ahead.map((value, i) => value + dot(b[i], dW)),
      t + dt,
    );
    const next = x.map((value, i) => value + ((a[i] + predicted[i]) * dt) / 2 + dot(b[i], dW));
    // Twice the double integrals, with a fair sign standing in for each Lévy area.
    const doubles = dW.map((one, r) => dW.map((other, j) => one * other - (r === j ? dt : 0)));
    for (let r = 0; r < dW.length; r++) {
      for (let j = 0; j < r; j++) {
        const area = sign() * dt;
        doubles[r][j] += area;
        doubles[j][r] -= area;
      }
    }
    for (let r = 0; r < dW.length; r++) {
      const around = (centre: readonly number[], time: number) =>
        [root, -root].map((reach) =>
          sde.diffusion(
            centre.map((value, i) => value + b[i][r] * reach),
            time,
          ),
        );
      const [moved, still] = [around(ahead, t + dt), dW.length > 1 ? around(x, t) : []];
      for (let j = 0; j < dW.length; j++) {
        const [up, down] = j === r ? moved : still;
        for (let i = 0; i < x.length; i++) {
          const curvature = (up[i][j] + down[i][j] - 2 * b[i][j]) * dW[j];
          next[i] += (curvature + ((up[i][j] - down[i][j]) * doubles[r][j]) / root) / 4;
        }
      }
    }
    return next;
  },
};
