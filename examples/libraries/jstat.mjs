// stochcheck check dist.poisson examples/libraries/jstat.mjs#old --extreme
import jstat from 'jstat';
import jstat18 from 'jstat-1.8';

/** jStat 1.8.3 multiplies uniforms at every rate, and its draws stop growing near 750. */
export const old = ({ rate }) => jstat18.jStat.poisson.sample(rate);

/** jStat 1.9.6 switches to rejection at rate 10, and goes wrong only at huge rates. */
export const current = ({ rate }) => jstat.jStat.poisson.sample(rate);
