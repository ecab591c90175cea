// Which sets to run next, and on which seeds.
import { groupBy } from '../../common/collections.js';
import { deriveSeed } from '../../common/random.js';
import { keyOf, standardSet, type ParameterSet, type Space } from '../space.js';
import type { Run, RunRequest } from '../tuner.js';
import { awayFromRejections, fruitlessSeeds, keysThatCrash } from './evidence.js';
import { spreadOf } from './gaussian-process.js';
import { pickRuns } from './knowledge-gradient.js';
import type { ProductivityModel } from './model.js';
import { highest } from './sampling.js';
import type { Shortlist } from './shortlist.js';

/** Where a tuning stands. */
export interface Standing {
  space: Space;
  seed: number;
  history: readonly Run[];
  pending: readonly RunRequest[];
  /** The runs asked for so far. */
  spent: number;
}

/** Runs on one seed compare well, but it takes several seeds to tell the level. */
const RUNS_PER_SEED = 8;

/** Choosing a run takes time in the square of the number of sets that are compared. */
const MOST_CONTENDERS = 250;

/** Up to `count` runs of different sets, none of which is pending. */
export function nextBatch(
  standing: Standing,
  { feasible, model }: Shortlist,
  count: number,
): RunRequest[] {
  const { space, history, pending } = standing;
  const nextRun = runMaker(standing);
  // The standard parameters go first: every gain is measured against them.
  const standardKey = keyOf(standardSet(space));
  const isNew = ![...history, ...pending].some((run) => keyOf(run.parameters) === standardKey);
  const first = feasible.filter((set) => isNew && keyOf(set) === standardKey).map(nextRun);
  const underWay = [...pending, ...first];
  const closed = new Set([
    ...underWay.map((run) => keyOf(run.parameters)),
    ...keysThatCrash(history),
  ]);

  const safe = awayFromRejections(space, history, feasible);
  const sets = contenders(model, safe, MOST_CONTENDERS + count + pending.length);
  const runs = sets.map(nextRun);
  const open = [...sets.keys()].filter((index) => !closed.has(keyOf(sets[index])));
  const means = sets.map((parameters) => ({ parameters }));
  const belief = model.predict([...means, ...runs, ...underWay]);
  const picks = pickRuns(belief, model.noise, sets.length, open, count - first.length);
  return [...first, ...picks.map((index) => runs[index])];
}

/** The `count` sets whose productivity could be highest. */
function contenders(
  model: ProductivityModel,
  sets: readonly ParameterSet[],
  count: number,
): readonly ParameterSet[] {
  if (sets.length <= count) return sets;
  const belief = model.predictSets(sets);
  const [leader] = highest(belief.means, 1);
  const hopes = belief.means.map((mean, i) => mean + 2 * spreadOf(belief, i, leader));
  const kept = new Set([leader, ...highest(hopes, count)]);
  return sets.filter((_, i) => kept.has(i));
}

/** All sets take seeds from one list, so that plans meet the same luck. None meets a seed twice. */
function runMaker({
  seed: studySeed,
  history,
  pending,
  spent,
}: Standing): (set: ParameterSet) => RunRequest {
  const asked = groupBy([...history, ...pending], (run) => keyOf(run.parameters));
  const fruitless = fruitlessSeeds(history);
  return (parameters) => {
    const met = asked.get(keyOf(parameters))?.map((run) => run.seed) ?? [];
    for (let turn = Math.floor(spent / RUNS_PER_SEED); ; turn++) {
      const seed = deriveSeed(studySeed, 'run', turn);
      if (!fruitless.has(seed) && !met.includes(seed)) return { parameters, seed };
    }
  };
}
