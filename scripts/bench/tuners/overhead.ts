import { mean, type Row } from '../../../lib/common/collections.js';
import { bayesTuner } from '../../../lib/tuning/bayes/tuner.js';
import type { Evaluator } from '../../../lib/tuning/evaluator.js';
import { resolveSettings } from '../../../lib/tuning/settings.js';
import type { Run } from '../../../lib/tuning/tuner.js';

/** The tuner's own processor time, in seconds. The evaluator must remember its plans. */
export async function overheadRow(evaluator: Evaluator, budget: number): Promise<Row> {
  await timeStudy(evaluator, budget); // Makes the plans, so that the second study waits for none.
  const { asks, advice } = await timeStudy(evaluator, budget);
  return { budget, 'mean batch': mean(asks), 'slowest batch': Math.max(...asks), advice };
}

async function timeStudy(
  evaluator: Evaluator,
  budget: number,
): Promise<{ asks: number[]; advice: number }> {
  const { batch } = resolveSettings({ method: 'bayes' });
  const tuner = bayesTuner(evaluator, { budget });
  const history: Run[] = [];
  const asks: number[] = [];
  for (;;) {
    const [requests, seconds] = await timed(() => tuner.ask(history, batch));
    if (requests.length === 0)
      return { asks, advice: (await timed(() => tuner.advise(history)))[1] };
    asks.push(seconds);
    for (const { parameters, seed } of requests) {
      history.push({ parameters, seed, outcome: await evaluator.emulate(parameters, seed) });
    }
  }
}

async function timed<Result>(work: () => Promise<Result>): Promise<[Result, number]> {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}
