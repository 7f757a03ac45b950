import type { Contract } from '../../src/index.js';
import { blackScholesContract } from './black-scholes.js';
import { boxContract, hitOrMissContract } from './box.js';
import { controlContract, controlsContract } from './controls.js';
import { diagnosticsContract } from './diagnostics.js';
import { allocationContract, efficiencyContract, errorSplitContract } from './formulas.js';
import { importanceContract, selfNormalisedContract } from './importance.js';
import { integralContract } from './integral.js';
import { meanContract, ratioContract } from './mean.js';
import { asianContract, europeanContract } from './options.js';
import { birthdayContract, coatsContract, montyHallContract } from './puzzles.js';
import { quasiContract } from './quasi.js';
import { normalTailContract, sumTailContract } from './rare-events.js';
import { antitheticContract, conditionalContract } from './reductions.js';
import { midpointContract, riemannContract } from './rules.js';
import { absolutePrecisionContract, relativePrecisionContract } from './run-length.js';
import { singularContract } from './singular.js';
import { snakesContract } from './snakes.js';
import { optimalStratifiedContract, stratifiedContract } from './stratified.js';

const contracts: Contract[] = [
  meanContract,
  integralContract,
  boxContract,
  hitOrMissContract,
  quasiContract,
  riemannContract,
  midpointContract,
  absolutePrecisionContract,
  relativePrecisionContract,
  efficiencyContract,
  ratioContract,
  errorSplitContract,
  antitheticContract,
  controlContract,
  controlsContract,
  stratifiedContract,
  optimalStratifiedContract,
  allocationContract,
  conditionalContract,
  importanceContract,
  selfNormalisedContract,
  singularContract,
  normalTailContract,
  sumTailContract,
  diagnosticsContract,
  blackScholesContract,
  europeanContract,
  asianContract,
  birthdayContract,
  coatsContract,
  montyHallContract,
  snakesContract,
];

export default contracts;
