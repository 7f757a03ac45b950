/** A plot as data. Properties say what to draw; reports decide how. */
export interface Plot {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
}

export interface Axis {
  readonly label: string;
  readonly log?: boolean;
}

/** Every list in a series has the same length, a few hundred at most, and holds finite numbers. */
export type Series = {
  readonly label: string;
  /** Whether it shows what the subject did or what the contract expects. */
  readonly role: 'observed' | 'expected';
  readonly x: readonly number[];
} & (
  | { readonly mark: 'line' | 'points' | 'bars'; readonly y: readonly number[] }
  | {
      readonly mark: 'band' | 'intervals';
      readonly low: readonly number[];
      readonly high: readonly number[];
    }
  /** A grid coloured by `value`, such as standardised residuals. */
  | { readonly mark: 'cells'; readonly y: readonly number[]; readonly value: readonly number[] }
);
