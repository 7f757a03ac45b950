/** Polynomials over GF(2), with the coefficient of x^k in bit k. */

export function degreeOf(polynomial: number): number {
  return 31 - Math.clz32(polynomial);
}

function remainder(polynomial: number, divisor: number): number {
  const degree = degreeOf(divisor);
  let left = polynomial;
  while (degreeOf(left) >= degree) left ^= divisor << (degreeOf(left) - degree);
  return left;
}

function multiply(a: number, b: number, modulus: number): number {
  const top = 1 << degreeOf(modulus);
  let product = 0;
  for (let shifted = a, left = b; left > 0; left >>= 1) {
    if (left & 1) product ^= shifted;
    shifted <<= 1;
    if (shifted & top) shifted ^= modulus;
  }
  return product;
}

/** Whether x has the greatest possible order, 2^degree - 1, modulo an irreducible polynomial. */
function isPrimitive(polynomial: number): boolean {
  const order = 2 ** degreeOf(polynomial) - 1;
  const isOne = (exponent: number) => {
    let power = 1;
    for (let square = remainder(2, polynomial), left = exponent; left > 0; left >>= 1) {
      if (left & 1) power = multiply(power, square, polynomial);
      square = multiply(square, square, polynomial);
    }
    return power === 1;
  };
  for (let divisor = 3; divisor * divisor <= order; divisor += 2) {
    if (order % divisor === 0 && (isOne(divisor) || isOne(order / divisor))) return false;
  }
  return isOne(order);
}

const irreducible = [0b10];
const primitive: number[] = [];

function findAnother(): void {
  const hasFactor = (candidate: number) => {
    for (let i = 0; 2 * degreeOf(irreducible[i] ?? candidate) <= degreeOf(candidate); i++) {
      if (remainder(candidate, irreducible[i]) === 0) return true;
    }
    return false;
  };
  let candidate = irreducible[irreducible.length - 1] + 1;
  while (hasFactor(candidate)) candidate++;
  irreducible.push(candidate);
  if (isPrimitive(candidate)) primitive.push(candidate);
}

/** In ascending order from index 0: x, x + 1, x² + x + 1, … */
export function irreduciblePolynomial(index: number): number {
  while (irreducible.length <= index) findAnother();
  return irreducible[index];
}

/** In ascending order from index 0: x + 1, x² + x + 1, … */
export function primitivePolynomial(index: number): number {
  while (primitive.length <= index) findAnother();
  return primitive[index];
}
