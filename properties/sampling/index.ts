import type { Contract } from '../../src/index.js';
import * as approximations from './approximations.js';
import * as beta from './beta.js';
import * as bounded from './bounded.js';
import * as derived from './derived.js';
import * as exponential from './exponential.js';
import * as extremeValue from './extreme-value.js';
import * as finite from './finite.js';
import * as gamma from './gamma.js';
import * as heavyTailed from './heavy-tailed.js';
import * as inversion from './inversion.js';
import * as multinomial from './multinomial.js';
import * as multivariateNormal from './multivariate-normal.js';
import * as normal from './normal.js';
import * as permutation from './permutation.js';
import * as poisson from './poisson.js';
import * as rejection from './rejection.js';
import * as sphere from './sphere.js';
import * as trials from './trials.js';

const modules = [
  approximations,
  beta,
  bounded,
  derived,
  exponential,
  extremeValue,
  finite,
  gamma,
  heavyTailed,
  inversion,
  multinomial,
  multivariateNormal,
  normal,
  permutation,
  poisson,
  rejection,
  sphere,
  trials,
];

export default modules
  .flatMap((module): Contract[] => Object.values(module))
  .sort((a, b) => (a.id < b.id ? -1 : 1));
