import type { Parameters } from '../../src/engine/parameters/parameter.js';
import {
  defineContract,
  followsLaw,
  prepared,
  shape,
  type Contract,
  type ContractDefinition,
  type Fault,
  type Law,
  type Sampler,
  type Values,
} from '../../src/index.js';

type Definition<S extends Parameters> = ContractDefinition<S, number, Values<S>>;

export interface ScalarDefinition<S extends Parameters> extends Omit<
  Definition<S>,
  'result' | 'cases' | 'size' | 'properties' | 'reference'
> {
  readonly law: (params: NoInfer<Values<S>>) => Law;
  readonly sampler: (params: NoInfer<Values<S>>) => Sampler;
  readonly result?: Definition<S>['result'];
  /** The default finds an error of half a percent in a mean or an sd. */
  readonly size?: number;
  /** Properties besides those of `followsLaw`. */
  readonly properties?: Definition<S>['properties'];
}

/** The contract of a sampler that gives one independent draw from a law per call. */
export function scalarContract<S extends Parameters>({
  law,
  sampler,
  ...definition
}: ScalarDefinition<S>): Contract<Values<S>, number> {
  return defineContract<S, number, Values<S>>({
    result: shape.number,
    cases: 24,
    size: 2 ** 16,
    ...definition,
    properties: [...followsLaw(law), ...(definition.properties ?? [])],
    reference: prepared(sampler),
    faults: { ...definition.faults, 'stale-buffer': staleBuffer(sampler) },
  });
}

export function staleBuffer<P, R>(sampler: (params: P) => Sampler<R>): Fault<P, R> {
  return {
    mistake: 'Draws are served from a buffer, and the last one is served again at each refill.',
    property: 'independence',
    subject: prepared((params) => {
      const draw = sampler(params);
      let served = 0;
      let last: R;
      return (rng) => (served++ % 32 === 31 ? last : (last = draw(rng)));
    }),
  };
}
