/** A source of uniforms on [0, 1), like `Math.random`. */
export type Rng = () => number;

/** Draws one value. Its parameters were checked, and its tables built, when it was made. */
export type Sampler<T = number> = (rng: Rng) => T;
