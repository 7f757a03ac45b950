/** The shortest vector of an integer lattice. All the arithmetic is exact. */

export type Vector = readonly bigint[];

export function innerProduct(a: Vector, b: Vector): bigint {
  return a.reduce((total, x, i) => total + x * b[i], 0n);
}

export function taxicabLength(vector: Vector): bigint {
  return vector.reduce((total, x) => total + (x < 0n ? -x : x), 0n);
}

/** The integer nearest to top / bottom, for a positive bottom. */
function nearest(top: bigint, bottom: bigint): bigint {
  return top < 0n ? -nearest(-top, bottom) : (2n * top + bottom) / (2n * bottom);
}

/**
 * Gram-Schmidt without fractions. `volumes[i]` is the Gram determinant of the first i vectors, and
 * `overlaps[i][j] / volumes[j + 1]` is the coefficient of vector i along the j-th orthogonal one.
 */
function orthogonalise(basis: readonly Vector[]): { volumes: bigint[]; overlaps: bigint[][] } {
  const volumes = [1n];
  const overlaps = basis.map((): bigint[] => []);
  basis.forEach((vector, i) => {
    for (let j = 0; j <= i; j++) {
      let value = innerProduct(vector, basis[j]);
      for (let k = 0; k < j; k++) {
        value = (volumes[k + 1] * value - overlaps[i][k] * overlaps[j][k]) / volumes[k];
      }
      (j < i ? overlaps[i] : volumes).push(value);
    }
  });
  return { volumes, overlaps };
}

/** A basis of short, nearly orthogonal vectors, by the Lenstra-Lenstra-Lovász algorithm. */
export function reduceBasis(given: readonly Vector[]): Vector[] {
  const basis = [...given];
  for (let i = 1; i < basis.length;) {
    const { volumes, overlaps } = orthogonalise(basis.slice(0, i + 1));
    for (let j = i - 1; j >= 0; j--) {
      const times = nearest(overlaps[i][j], volumes[j + 1]);
      basis[i] = basis[i].map((x, k) => x - times * basis[j][k]);
      overlaps[i][j] -= times * volumes[j + 1];
      for (let k = 0; k < j; k++) overlaps[i][k] -= times * overlaps[j][k];
    }
    const swapped = volumes[i + 1] * volumes[i - 1] + overlaps[i][i - 1] ** 2n;
    if (100n * swapped >= 99n * volumes[i] ** 2n) {
      i++;
    } else {
      [basis[i - 1], basis[i]] = [basis[i], basis[i - 1]];
      i = Math.max(i - 1, 1);
    }
  }
  return basis;
}

/**
 * Visits every combination of a reduced basis that could be shortest. Among equals it keeps the
 * least sum of sizes, and the last entry that is not 0 is made positive.
 */
export function shortestVector(basis: readonly Vector[]): Vector {
  const { volumes, overlaps } = orthogonalise(basis);
  // Squared lengths are multiplied by this, to keep them whole.
  const scale = volumes.reduce((product, volume) => product * volume);
  const weights = basis.map((_, i) => scale / (volumes[i] * volumes[i + 1]));
  const times = basis.map(() => 0n);
  let best = basis[0];
  let bound = scale * innerProduct(best, best);

  function visit(level: number, used: bigint): void {
    if (level < 0) {
      const vector = best.map((_, k) =>
        innerProduct(
          times,
          basis.map((row) => row[k]),
        ),
      );
      const better = used < bound || taxicabLength(vector) < taxicabLength(best);
      if (used > 0n && better) [best, bound] = [vector, used];
      return;
    }
    const shift = times.reduce(
      (total, x, i) => (i > level ? total + x * overlaps[i][level] : total),
      0n,
    );
    const centre = nearest(-shift, volumes[level + 1]);
    for (const direction of [1n, -1n]) {
      for (let x = direction > 0n ? centre : centre - 1n; ; x += direction) {
        const total = used + weights[level] * (volumes[level + 1] * x + shift) ** 2n;
        if (total > bound) break;
        times[level] = x;
        visit(level - 1, total);
      }
    }
  }

  visit(basis.length - 1, 0n);
  return best.findLast((x) => x !== 0n)! < 0n ? best.map((x) => -x) : best;
}
