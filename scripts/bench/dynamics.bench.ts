import { createRng, ssaSampler, type SsaMethod } from '../../src/methods/index.js';
import { cyclicChainNetwork } from '../../src/methods/reactions/models.js';
import { SSA_METHODS } from '../../src/methods/reactions/ssa.js';
import { leastSeconds, type Row } from './harness.js';

const SIZES = [10, 100, 1000];
const SCALABLE: readonly SsaMethod[] = ['next-reaction', 'composition-rejection'];
const MOLECULES = 10;

/** At unit rates a cyclic chain's total propensity is its number of molecules, so events are known. */
function eventsPerSecond(method: SsaMethod, size: number): number {
  const events = SCALABLE.includes(method) ? 2e6 : 2e7 / (size + 10);
  const initial = new Array<number>(size).fill(MOLECULES);
  const run = ssaSampler({
    ...cyclicChainNetwork({ size }),
    initial,
    time: events / (MOLECULES * size),
    method,
  });
  const rng = createRng(1);
  return events / leastSeconds(() => run(rng));
}

export default function* benchmark(): Iterable<Row> {
  for (const method of SSA_METHODS) {
    const speeds = SIZES.map((size) => eventsPerSecond(method, size));
    for (const [i, size] of SIZES.entries()) {
      yield {
        name: `ssa ${method}, cyclic chain of ${size}`,
        value: speeds[i] / 1e6,
        unit: 'million events/s',
      };
    }
    if (!SCALABLE.includes(method)) continue;
    yield {
      name: `ssa ${method}, from 10 to 1000 reactions`,
      value: speeds[0] / speeds[2],
      unit: 'times slower',
      most: 3,
    };
  }
}
