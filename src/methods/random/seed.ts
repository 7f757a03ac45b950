import { requireInteger } from '../../numerics/domain.js';

/** Names a stream within a seed. */
export type Label = string | number;

function scramble(word: number): number {
  const a = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return b ^ (b >>> 16);
}

/** 128 bits that depend on every character of the seed and of the labels. Not cryptographic. */
export function seedWords(seed: number, labels: readonly Label[]): Int32Array {
  requireInteger('seed', seed, 0);
  // The trailing spaces carry the last character into all four words.
  const text = `${JSON.stringify([seed, ...labels])}        `;
  const words = Int32Array.of(0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344);
  for (let i = 0; i < text.length; i++) {
    words[i & 3] = scramble(words[i & 3] + words[(i + 3) & 3]) + text.charCodeAt(i);
  }
  return words;
}

/** A 53-bit seed for the stream that the labels name. */
export function deriveSeed(seed: number, ...labels: Label[]): number {
  const words = seedWords(seed, labels);
  return (words[0] >>> 11) * 2 ** 32 + (words[1] >>> 0);
}
