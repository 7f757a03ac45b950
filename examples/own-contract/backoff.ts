export interface Retry {
  readonly attempt: number;
  readonly base: number;
}

/** How long to wait before a retry: uniform up to base · 2^attempt, and never above a minute. */
export function backoff({ attempt, base }: Retry, rng: () => number = Math.random): number {
  return rng() * Math.min(60, base * 2 ** attempt);
}
