import { mean } from '../../lib/common/collections.js';
import type { Estimate } from '../../lib/common/statistics.js';
import type { AdviceCheck } from '../../lib/tuning/check.js';
import type { ThesisAdvice } from '../../lib/tuning/iterative/tuner.js';
import { describeSet, standardSet } from '../../lib/tuning/space.js';
import type { Tuning } from '../../lib/tuning/tune.js';
import type { Advice } from '../../lib/tuning/tuner.js';
import { formatNumber } from '../../lib/common/wording.js';
import { formatTable } from './output.js';

/** The advice's keys at the top level, then the rest of the result. */
export function tuningJson({ advice, notes, ...rest }: Tuning): object {
  return { ...advice, ...rest, notes: [...advice.notes, ...notes] };
}

export function describeTuning(tuning: Tuning): string[] {
  const { advice, check, space } = tuning;
  const facts = [
    ['Advice', describeSet(advice.parameters)],
    ['Standard', describeSet(standardSet(space))],
    ['Weight limit', describeLimit(advice)],
    ['Runs spent', describeRuns(tuning)],
    ...(advice.expected && !check ? [['Expected', withInterval(advice.expected)]] : []),
  ];
  const paragraphs = [
    advice.method === 'thesis' ? describeIterations(advice) : [],
    [...advice.notes, ...tuning.notes],
    facts.map(([label, text]) => `${label.padEnd(14)}${text}`),
    check ? describeCheck(check) : [],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).slice(1);
}

function describeIterations({ iterations }: ThesisAdvice): string[] {
  return formatTable(
    iterations.map(({ parameters, runs, productivities, regression }, index) => ({
      iteration: index + 1,
      'R²': regression.r2.toFixed(3),
      ...parameters,
      runs,
      average: productivities.length > 0 ? mean(productivities).toFixed(2) : '-',
    })),
  );
}

function describeLimit({ feasible, weightPenalty, limit }: Advice): string {
  if (weightPenalty === undefined || limit === undefined) return 'none: there is no planner';
  const figures = `${formatNumber(weightPenalty, 0)}, and the limit is ${formatNumber(limit, 0)}`;
  return `${feasible ? 'kept' : 'BROKEN'}: the planner's own plan pays ${figures}`;
}

function describeRuns({ runs, earlier, settings }: Tuning): string {
  const failed = runs.filter((run) => run.outcome.status !== 'finished').length;
  const start = earlier.length > 0 ? `, after ${earlier.length} earlier results` : '';
  return `${runs.length} by the ${settings.method} method, of which ${failed} failed${start}`;
}

function describeCheck(check: AdviceCheck): string[] {
  const row = (side: 'advised' | 'standard'): Record<string, string> => ({
    parameters: side,
    'productivity (95% interval)': withInterval(check[side]),
    finished: `${Math.round(100 * check.finished[side])}%`,
  });
  const gain = `Gain ${withInterval(check.gain)}`;
  const verdicts = {
    better: `${gain}: the advice beats the standard parameters.`,
    worse: `${gain}: the advice is worse than the standard parameters.`,
    'within noise': `${gain}: the difference is within noise.`,
    'same parameters': 'No gain: the advice is the standard parameters.',
  };
  return [
    `Checked on ${check.pairs} fresh seeds (${check.emulations} more emulations, counted apart):`,
    ...formatTable([row('advised'), row('standard')]),
    verdicts[check.verdict],
  ];
}

function withInterval({ mean: centre, low, high }: Estimate): string {
  return `${centre.toFixed(2)} (${low.toFixed(2)} to ${high.toFixed(2)})`;
}
