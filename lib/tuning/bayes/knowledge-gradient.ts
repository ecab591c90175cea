import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import { range } from '../../common/collections.js';
import type { Belief } from './gaussian-process.js';

/** The chance that a standard normal variable is below `z`. */
export function chanceBelow(z: number): number {
  return normalCdf(z, 0, 1);
}

/** The expectation of max(0, Z + `z`) for a standard normal Z. */
export function expectedExcess(z: number): number {
  return Math.max(0, z * chanceBelow(z) + Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI));
}

/**
 * By how much the highest of the lines `means[i] + slopes[i] Z` is expected to exceed the highest
 * mean, for a standard normal Z. It is exact: a sum over the corners of the lines' upper envelope.
 */
export function knowledgeGradient(means: readonly number[], slopes: readonly number[]): number {
  const order = range(means.length).sort((a, b) => slopes[a] - slopes[b] || means[b] - means[a]);
  const envelope: { line: number; from: number }[] = [];
  for (const line of order) {
    let top = envelope.at(-1);
    if (top && slopes[top.line] === slopes[line]) continue;
    let from = -Infinity;
    for (; top; top = envelope.at(-1)) {
      from = (means[top.line] - means[line]) / (slopes[line] - slopes[top.line]);
      if (from > top.from) break;
      envelope.pop();
    }
    envelope.push({ line, from });
  }
  return envelope.slice(1).reduce((total, { line, from }, previous) => {
    const turn = slopes[line] - slopes[envelope[previous].line];
    return total + turn * (expectedExcess(-Math.abs(from)) || 0);
  }, 0);
}

/**
 * Picks the runs that are expected to raise the best modelled mean most. `belief` covers `choices`
 * sets, then the next run of each, then the runs that are pending. A pick counts as pending for
 * the next, so that a batch spreads out. Returns up to `count` different indices out of `open`.
 */
export function pickRuns(
  belief: Belief,
  noise: number,
  choices: number,
  open: readonly number[],
  count: number,
): number[] {
  const all = range(belief.means.length);
  const means = belief.means.slice(0, choices);
  // Only a run's row is ever needed, and what a result will be does not affect a covariance.
  const rows = new Map(
    [...open.map((set) => choices + set), ...all.slice(2 * choices)].map((run) => {
      return [run, all.map((point) => belief.covariance(run, point))];
    }),
  );
  const slopesOf = (run: number): number[] => {
    const row = rows.get(run) ?? [];
    const spread = Math.sqrt(Math.max(0, row[run]) + noise * noise);
    return row.map((covariance) => covariance / spread);
  };
  const assumeDone = (run: number): void => {
    const slopes = slopesOf(run);
    rows.delete(run);
    for (const [other, row] of rows) all.forEach((i) => (row[i] -= slopes[other] * slopes[i]));
  };

  all.slice(2 * choices).forEach(assumeDone);
  const picks: number[] = [];
  while (picks.length < Math.min(count, open.length)) {
    const [best] = open
      .filter((set) => !picks.includes(set))
      .map((set) => {
        const slopes = slopesOf(choices + set).slice(0, choices);
        return { set, worth: knowledgeGradient(means, slopes) };
      })
      .sort((a, b) => b.worth - a.worth || means[b.set] - means[a.set]);
    picks.push(best.set);
    assumeDone(choices + best.set);
  }
  return picks;
}
