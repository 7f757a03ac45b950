import {
  decayNetwork,
  michaelisMentenNetwork,
  reactionPropensities,
  sirNetwork,
  solveRateEquations,
  ssaStepSampler,
  stoichiometryMatrix,
} from '../../src/methods/index.js';
import { aggregationNetwork, cyclicChainNetwork } from '../../src/methods/reactions/models.js';
import { sum } from '../../src/numerics/elementary.js';
import { goldenCases } from '../figure.js';
import { figures } from './figures.js';

/** By bisection on the day when infections stop outrunning recoveries and deaths. */
function epidemicPeak(): number[] {
  const rates = { infection: 0.25, recovery: 0.05, turnover: 1e-4 };
  const on = (day: number) =>
    solveRateEquations({
      ...sirNetwork(rates),
      initial: [198, 2, 0],
      times: [day],
      tolerance: 1e-12,
    })[0];
  let [early, late] = [0, 120];
  while (late - early > 1e-9) {
    const day = (early + late) / 2;
    const counts = on(day);
    if ((rates.infection * counts[0]) / sum(counts) > rates.recovery + rates.turnover) early = day;
    else late = day;
  }
  return [on(early)[1], early];
}

function enzymeStep(): number[] {
  const network = michaelisMentenNetwork({ binding: 0.002, unbinding: 0.1, catalysis: 0.75 });
  const model = { ...network, initial: [200, 300, 100, 50] };
  const uniforms = [0.64, 0.83];
  const { wait, counts } = ssaStepSampler(model)(() => uniforms.shift()!);
  return [sum(reactionPropensities(model)), wait, ...counts];
}

export default goldenCases(figures, {
  'decay-at-four': {
    compute: () =>
      solveRateEquations({ ...decayNetwork({ rate: 0.5 }), initial: [1000], times: [4] }),
  },
  'epidemic-peak': { compute: epidemicPeak },
  'enzyme-step': { compute: enzymeStep },
  'cyclic-chain-stoichiometry': {
    compute: () => stoichiometryMatrix(cyclicChainNetwork({ size: 3 })),
  },
  'aggregation-stoichiometry': {
    compute: () => stoichiometryMatrix(aggregationNetwork({ size: 4 })),
  },
});
