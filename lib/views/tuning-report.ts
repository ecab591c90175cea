import type { Estimate } from '../common/statistics.js';
import type { AdviceCheck } from '../tuning/check.js';
import { describeSet } from '../tuning/space.js';
import type { Tuning } from '../tuning/tune.js';
import type { RunRequest } from '../tuning/tuner.js';
import { hasEffects, plotEffects } from './figures/effects.js';
import { plotTuningPath } from './figures/tuning-path.js';
import { sourceOf } from './figures/tuning-source.js';
import type { Report, ReportBlock, ReportSection } from './report.js';
import { formatNumber } from '../common/wording.js';
import { regressionRow, runRows, setRow, withParameters } from './tuning-tables.js';

export interface TuningReportOptions {
  /** For a study in progress: the runs that are out. The advice is then marked as provisional. */
  pending?: readonly RunRequest[];
}

const VERDICTS: Record<AdviceCheck['verdict'], string> = {
  better: 'On fresh seeds the advice beats the standard parameters',
  worse: 'On fresh seeds the advice is worse than the standard parameters',
  'within noise': 'On fresh seeds the gain over the standard parameters is within noise',
  'same parameters': 'The advice is to keep the standard parameters',
};

/** The report of a tuning, by either method, finished or not. `writeReport` saves it. */
export function tuningReport(tuning: Tuning, { pending }: TuningReportOptions = {}): Report {
  const { advice, calls, earlier, runs, notes } = tuning;
  const { kind } = sourceOf(tuning);
  const waiting = (pending ?? []).map((run) =>
    withParameters({}, run.parameters, { seed: String(run.seed) }),
  );
  const sections: ReportSection[] = [
    { title: pending ? 'The advice so far' : 'The advice', blocks: adviceBlocks(tuning) },
    { title: 'Pending runs', blocks: waiting.length > 0 ? [{ rows: waiting }] : [] },
    { title: 'Productivity', blocks: productivityBlocks(tuning) },
    { title: 'Effects', blocks: hasEffects(tuning) ? [plotEffects(tuning)] : [] },
    { title: 'The path', blocks: earlier.length + runs.length > 0 ? [plotTuningPath(tuning)] : [] },
    { title: 'Initialization and iterations', blocks: iterationBlocks(tuning) },
    { title: 'Earlier results', blocks: earlier.length > 0 ? [{ rows: runRows(earlier) }] : [] },
    { title: 'All runs', blocks: runs.length > 0 ? [{ rows: runRows(runs) }] : [] },
  ];
  return {
    title: calls.length > 0 ? `Tuning on ${calls.join(', ')}` : 'Tuning report',
    summary: [
      `${pending ? 'In progress. Provisional advice' : 'Advice'}: ${describeSet(advice.parameters)}.`,
      { list: [...findings(tuning), ...advice.notes, ...notes] },
    ],
    sections: sections
      .filter((section) => section.blocks.length > 0)
      .map((section) => (section.title === 'Earlier results' ? section : { ...section, kind })),
  };
}

function findings(tuning: Tuning): string[] {
  const { advice, check, runs, earlier } = tuning;
  const failed = runs.filter((run) => run.outcome.status !== 'finished').length;
  const lines: string[] = [];
  if (check) {
    const gain = `: a gain of ${interval(check.gain)}, in ${sourceOf(tuning).unit}`;
    lines.push(`${VERDICTS[check.verdict]}${check.verdict === 'same parameters' ? '' : gain}.`);
  }
  if (advice.weightPenalty !== undefined && advice.limit !== undefined) {
    lines.push(
      `The planner's own plan ${advice.feasible ? 'keeps' : 'breaks'} the weight limit: it pays ` +
        `${formatNumber(advice.weightPenalty, 1)}, and the limit is ${formatNumber(advice.limit, 1)}.`,
    );
  } else if (!advice.feasible) lines.push('The advice is not feasible.');
  lines.push(
    `Tuning runs: ${runs.length}, of which ${failed} failed.` +
      (earlier.length > 0 ? ` Earlier results: ${earlier.length}.` : '') +
      (check ? ` The check on fresh seeds took ${check.emulations} more.` : ''),
  );
  return lines;
}

function interval({ mean, low, high }: Estimate): string {
  const [centre, from, to] = [mean, low, high].map((value) => formatNumber(value, 3));
  return `${centre} (95% interval ${from} to ${to})`;
}

function adviceBlocks({ space, advice, settings }: Tuning): ReportBlock[] {
  const observed = advice.method === 'bayes' ? advice.bestObserved?.parameters : undefined;
  const parameters = space.map(({ name, lower, upper, standard }) => ({
    parameter: name,
    advice: advice.parameters[name],
    ...(observed && { 'best observed': observed[name] }),
    standard,
    'lower bound': lower,
    'upper bound': upper,
  }));
  const chosen = Object.entries(settings).map(([setting, value]) => {
    const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
    return `${setting} ${typeof value === 'function' ? value.name || 'a function' : text}`;
  });
  return [{ rows: parameters, notes: [`Settings: ${chosen.join(', ')}.`] }];
}

function productivityBlocks(tuning: Tuning): ReportBlock[] {
  const { advice, check } = tuning;
  const bayes = advice.method === 'bayes' ? advice : undefined;
  const finished = (share: number = 0): string => `${formatNumber(100 * share, 0)}% finished`;
  const estimates: [string, Partial<Estimate> | undefined][] = [
    [`Advice, on fresh seeds (${finished(check?.finished.advised)})`, check?.advised],
    [`Standard, on the same seeds (${finished(check?.finished.standard)})`, check?.standard],
    [`Gain, over ${check?.pairs} pairs of runs`, check?.gain],
    ['Advice, as the method expects it', advice.expected],
    ['Gain, as the method expects it', bayes?.gain],
    [
      `Best observed set, which luck flatters (runs: ${bayes?.bestObserved?.runs})`,
      bayes?.bestObserved,
    ],
  ];
  const rows = estimates.flatMap(([what, figures]) => {
    const { mean = NaN, low = NaN, high = NaN } = figures ?? {};
    return figures ? [{ '': what, mean, low, high }] : [];
  });
  const notes = [`In ${sourceOf(tuning).unit}, with 95% intervals.`];
  return rows.length > 0 ? [{ rows, notes, decimals: { mean: 3, low: 3, high: 3 } }] : [];
}

function iterationBlocks({ advice }: Tuning): ReportBlock[] {
  if (advice.method !== 'thesis') return [];
  const { initialization, iterations } = advice;
  const tables = [
    { title: 'Initial sets', rows: initialization.map((set) => setRow(set)) },
    { title: 'Suggestions', rows: iterations.map((set, at) => setRow(set, { iteration: at + 1 })) },
    {
      title: 'The regression behind each suggestion',
      rows: iterations.map(({ regression }, at) => regressionRow(regression, at + 1)),
      notes: [
        'Standard errors in parentheses; * p < 0.10, ** p < 0.05.',
        'As in the thesis, a repeated suggestion adds its runs again, which overstates significance.',
      ],
    },
  ];
  return tables.filter((table) => table.rows.length > 0);
}
