import { expect, test } from 'vitest';
import { formula } from '../../src/index.js';

test('what is attached to a formula does not reach another with the same text', () => {
  const [first, second] = [1, 2].map((truth) => Object.assign(formula(['x'], 'x^3'), { truth }));
  expect([first.truth, second.truth, first(2), second(3)]).toEqual([1, 2, 8, 27]);
});
