export const HOSTILE = `<img src=x onerror="alert(1)"> ]]> & 'q' | \`x\` [a](http://b) @all \x1b[2J\u202e\ud800`;

const x = [1, 2, 4, 8];
const y = [3, 2, 1.5, 1];
const range = { low: y.map((v) => v / 2), high: y };

/** A plot with each kind of mark. */
export const PLOTS = Object.entries({
  bars: { y },
  line: { y },
  points: { y },
  band: range,
  intervals: range,
  cells: { y, value: [-9, 0, 1, 9] },
}).map(([mark, data], i) => ({
  title: `${mark} ${HOSTILE}`,
  x: { label: HOSTILE, log: i % 2 === 1 },
  y: { label: 'y', log: i % 3 === 1 },
  series: [{ label: HOSTILE, role: 'observed', mark, x, ...data }],
}));

/** Every field that a user's text can reach holds HOSTILE. The failure is last. */
export const MIXED = {
  formatVersion: 1,
  command: 'check',
  verdict: 'fail',
  seed: 7,
  alpha: 1e-6,
  results: [
    { id: 'a.passed', verdict: 'pass', message: HOSTILE },
    { id: 'a.unsure', verdict: 'inconclusive', message: 'too few' },
    {
      id: `a.failed ${HOSTILE}`,
      verdict: 'fail',
      message: HOSTILE,
      counterexample: { f: HOSTILE },
      failure: { property: 'law', test: HOSTILE, expected: HOSTILE, observed: HOSTILE, pValue: 0 },
      properties: [{ name: HOSTILE, verdict: 'fail', message: HOSTILE }],
      notes: [HOSTILE],
      output: HOSTILE,
      replay: HOSTILE,
      plots: PLOTS,
    },
  ],
};
