import { expect, test } from 'vitest';
import { decode, encode } from '../../src/subjects/wire.js';
import {
  built,
  check,
  defineContract,
  formula,
  integer,
  list,
  oneOf,
  real,
  record,
  shape,
  violation,
} from '../../src/index.js';

const mapping = defineContract({
  id: 'test.map',
  summary: 'Applies f to each value.',
  parameters: {
    f: oneOf({
      line: built(record({ slope: real({ usual: [-5, 5] }) }), ({ slope }) =>
        formula(['x'], `${slope}*x`),
      ),
      power: built(integer({ usual: [2, 9] }), (power) => formula(['x'], `x^${power}`)),
    }),
    values: list(integer({ usual: [0, 1000] }), 1, 8),
  },
  result: shape.list(shape.number),
  cases: 40,
  size: 3,
  properties: [
    {
      name: 'values',
      claim: 'Each result is f of its value.',
      deterministic: true,
      async check({ params, draws }) {
        const expected = String(params.values.map((x) => params.f(x)));
        const wrong = [...(await draws())].map(String).find((seen) => seen !== expected);
        return wrong === undefined ? [] : [violation('values', expected, wrong)];
      },
    },
  ],
});

test('a subject may be async, change its arguments, or reuse its result', async () => {
  const buffer = [];
  const subjects = [
    async ({ f, values }) => values.map((x) => f(x)),
    ({ f, values }) => values.splice(0).map((x) => f(x)),
    ({ f, values }) =>
      Object.assign(
        buffer,
        values.map((x) => f(x)),
        { length: values.length },
      ),
  ];
  for (const subject of subjects)
    expect((await check(mapping, subject, { seed: 1 })).verdict).toBe('pass');
});

test('lists shrink, and formulas are shown as text', async () => {
  const subject = ({ f, values }) => values.map((x) => (x >= 500 ? -1 : f(x)));
  const [{ counterexample }] = (await check(mapping, subject, { seed: 1 })).results;
  expect(counterexample.f).toBe('(x) => 0*x');
  expect(counterexample.values).toHaveLength(1);
  expect(counterexample.values[0]).toBeGreaterThanOrEqual(500);
  expect(counterexample.values[0]).toBeLessThan(510);
});

test('structured parameters can be pinned, and bad pins are named', async () => {
  const subject = ({ f, values }) => values.map((x) => f(x) + Number(x === 777));
  const params = { f: '{"power":3}', values: [777] };
  expect((await check(mapping, subject, { params })).results[0].failure.observed).toBe('469097434');
  await expect(check(mapping, subject, { params: { values: '[1.5]' } })).rejects.toThrow(
    'values has an entry that must be an integer',
  );
});

test('formulas follow the usual precedence and survive the wire', () => {
  const f = formula(['x', 'v'], 'if(x < 0, -inf, -x^2 + 2^-1 * v[1] - 1 - 1)');
  const { copy, odd } = decode(encode({ copy: f, odd: [NaN, -Infinity] }), 'harness');
  expect([copy(3, [0, 4]), copy(-1, [0, 4])]).toEqual([-9, -Infinity]);
  expect(odd).toEqual([NaN, -Infinity]);
});

test.each(['process.exit(1)', 'x +', 'constructor(x)', 'y', 'x; 1', 'min(x)'])(
  '%s is no formula',
  (source) => {
    expect(() => formula(['x'], source)).toThrow('cannot read');
  },
);
