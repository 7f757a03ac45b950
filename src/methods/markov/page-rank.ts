import { requireThat } from '../../numerics/domain.js';

export interface PageRankOptions {
  /** For each page, the pages that it links to. A link that is listed twice counts twice. */
  readonly links: readonly ArrayLike<number>[];
  /** The chance of following a link, and not jumping to any page. Defaults to 0.85. */
  readonly damping?: number;
  /** A bound on the sum of the errors. Defaults to 1e-12. */
  readonly tolerance?: number;
}

/**
 * The random surfer's stationary law, by power iteration in time linear in pages and links. From a
 * page without links the surfer jumps to any page.
 */
export function pageRank({ links, damping = 0.85, tolerance = 1e-12 }: PageRankOptions): number[] {
  requireThat(damping >= 0 && damping <= 0.9999, 'damping', 'lie in [0, 0.9999]', damping);
  requireThat(tolerance >= 1e-15 && tolerance < 1, 'tolerance', 'lie in [1e-15, 1)', tolerance);
  const { ends, targets } = packed(links);
  const size = ends.length;
  let rank = new Float64Array(size).fill(1 / size);
  let next = new Float64Array(size);
  // Each sweep shrinks the error by `damping`, which bounds it both beforehand and by the last change.
  for (let error = 2; error > tolerance;) {
    next.fill(0);
    let jumping = 1 - damping;
    for (let page = 0, at = 0; page < size; page++) {
      const end = ends[page];
      if (at === end) jumping += damping * rank[page];
      const share = (damping * rank[page]) / (end - at);
      for (; at < end; at++) next[targets[at]] += share;
    }
    let change = 0;
    for (let page = 0; page < size; page++) {
      next[page] += jumping / size;
      change += Math.abs(next[page] - rank[page]);
    }
    [rank, next] = [next, rank];
    error = damping * Math.min(error, change / (1 - damping));
  }
  return Array.from(rank);
}

function packed(links: PageRankOptions['links']): { ends: Uint32Array; targets: Uint32Array } {
  const size = Array.isArray(links) ? links.length : 0;
  requireThat(size > 0, 'links', 'be a list with an entry for each page', links);
  let count = 0;
  const ends = new Uint32Array(size);
  for (let page = 0; page < size; page++) {
    const list = links[page];
    if (typeof list !== 'object' || !(list?.length >= 0)) {
      requireThat(false, `links[${page}]`, 'be a list of pages', list);
    }
    ends[page] = count += list.length;
  }
  const targets = new Uint32Array(count);
  for (let page = 0, at = 0; page < size; page++) {
    for (let k = 0; at < ends[page]; k++) {
      const target = links[page][k];
      if (!(Number.isInteger(target) && target >= 0 && target < size)) {
        requireThat(false, `links[${page}][${k}]`, `be a page from 0 to ${size - 1}`, target);
      }
      targets[at++] = target;
    }
  }
  return { ends, targets };
}
