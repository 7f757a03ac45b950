/** The generators as their definitions state them, in big integers. They share no code with the library. */

const word = (x: bigint) => BigInt.asUintN(32, x);
const long = (x: bigint) => BigInt.asUintN(64, x);

export function xorshiftStream(seed: number): () => bigint {
  let x = BigInt(seed);
  return () => {
    x = word(x ^ (x << 13n));
    x ^= x >> 17n;
    return (x = word(x ^ (x << 5n)));
  };
}

/** The linear recurrence of order 624, with every term kept. */
export function twisterStream(seed: number): () => bigint {
  const x = [BigInt(seed)];
  for (let i = 1; i < 624; i++)
    x.push(word(1812433253n * (x[i - 1] ^ (x[i - 1] >> 30n)) + BigInt(i)));
  return () => {
    const k = x.length - 624;
    const joined = (x[k] & 0x80000000n) | (x[k + 1] & 0x7fffffffn);
    let y = x[k + 397] ^ (joined / 2n) ^ ((joined % 2n) * 0x9908b0dfn);
    x.push(y);
    y ^= y >> 11n;
    y ^= (y << 7n) & 0x9d2c5680n;
    y ^= (y << 15n) & 0xefc60000n;
    return y ^ (y >> 18n);
  };
}

export function xoroshiroStream(
  first: bigint,
  second: bigint,
  [a, b, c] = [24n, 16n, 37n],
): () => bigint {
  const rotated = (x: bigint, by: bigint) => long(x << by) | (x >> (64n - by));
  return () => {
    const [output, mixed] = [long(first + second), first ^ second];
    [first, second] = [rotated(first, a) ^ mixed ^ long(mixed << b), rotated(mixed, c)];
    return output;
  };
}

export function carryStream(multiplier: number, seed: number, carry: number): () => bigint {
  let state = (BigInt(carry) << 32n) + BigInt(seed);
  return () => word((state = BigInt(multiplier) * word(state) + (state >> 32n)));
}

export function pcgStream(seed: number, stream: number): () => bigint {
  const step = (x: bigint) => long(x * 6364136223846793005n + 2n * BigInt(stream) + 1n);
  let state = step(step(0n) + BigInt(seed));
  return () => {
    const [mixed, turn] = [word(((state >> 18n) ^ state) >> 27n), state >> 59n];
    state = step(state);
    return word((mixed >> turn) | (mixed << (32n - turn)));
  };
}
