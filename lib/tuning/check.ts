import { mean, range } from '../common/collections.js';
import type { Progress } from '../common/progress.js';
import { deriveSeed } from '../common/random.js';
import { estimate, pairedDifference, type Estimate } from '../common/statistics.js';
import type { Evaluator, Outcome } from './evaluator.js';
import { emulateSafely } from './safe-run.js';
import { keyOf, standardSet, type ParameterSet } from './space.js';

/** An advice against the standard parameters, on seeds that tuning never saw. */
export interface AdviceCheck {
  /** The emulations that the check spent, which are no part of the tuning runs. */
  emulations: number;
  /** The seeds on which both sets reached a productivity. Unfinished runs count at theirs. */
  pairs: number;
  advised: Estimate;
  standard: Estimate;
  gain: Estimate & { p: number };
  /** The share of runs that finished within the horizon. */
  finished: { advised: number; standard: number };
  verdict: 'better' | 'worse' | 'within noise' | 'same parameters';
}

/** Emulates both sets on each of `seeds` fresh seeds. Under two usable pairs give no check. */
export async function checkAdvice(
  evaluator: Evaluator,
  parameters: ParameterSet,
  { seeds, seed, progress }: { seeds: number; seed: number; progress?: Progress },
): Promise<AdviceCheck | undefined> {
  const standardParameters = standardSet(evaluator.space);
  const isSame = keyOf(parameters) === keyOf(standardParameters);
  const emulations = isSame ? seeds : 2 * seeds;
  let done = 0;
  const runAll = (set: ParameterSet): Promise<Outcome[]> =>
    Promise.all(
      range(seeds).map(async (index) => {
        const request = { parameters: set, seed: deriveSeed(seed, 'check', index) };
        const outcome = await emulateSafely(evaluator, request);
        progress?.('checking the advice on fresh seeds', ++done, emulations);
        return outcome;
      }),
    );
  const sets = isSame ? [parameters] : [parameters, standardParameters];
  const [advisedRuns, standardRuns = advisedRuns] = await Promise.all(sets.map(runAll));

  const pairs = range(seeds)
    .map((index) => [reached(advisedRuns[index]), reached(standardRuns[index])])
    .filter((pair) => pair.every(Number.isFinite));
  if (pairs.length < 2) return undefined;
  const [advised, standard] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const gain = pairedDifference(advised, standard);
  return {
    emulations,
    pairs: pairs.length,
    advised: estimate(advised),
    standard: estimate(standard),
    gain,
    finished: { advised: finishedShare(advisedRuns), standard: finishedShare(standardRuns) },
    verdict: isSame ? 'same parameters' : verdictOn(gain),
  };
}

function reached(outcome: Outcome): number {
  return ('productivity' in outcome ? outcome.productivity : undefined) ?? NaN;
}

function finishedShare(outcomes: Outcome[]): number {
  const counted = outcomes.filter((outcome) => outcome.status !== 'crashed');
  return mean(counted.map((outcome) => Number(outcome.status === 'finished')));
}

function verdictOn({ low, high }: Estimate): AdviceCheck['verdict'] {
  if (low > 0) return 'better';
  return high < 0 ? 'worse' : 'within noise';
}
