import { SingleBar } from 'cli-progress';
import type { Progress } from '../../lib/common/progress.js';

/** Work that ends sooner than this shows no bar. */
const QUIET_MILLISECONDS = 500;

/** Runs `work` with a progress bar on standard error, or a line now and then in a log. */
export async function withProgress<Result>(
  work: (progress: Progress) => Result | Promise<Result>,
): Promise<Result> {
  const bar = new SingleBar({
    format: '{bar} {value}/{total}  {stage}',
    barsize: 24,
    clearOnComplete: true,
    noTTYOutput: true,
    notTTYSchedule: 5000,
  });
  const begin = performance.now();
  let isShown = false;
  try {
    return await work((stage, done, total) => {
      if (performance.now() - begin < QUIET_MILLISECONDS) return;
      if (!isShown) bar.start(total, done, { stage });
      isShown = true;
      bar.setTotal(total);
      bar.update(done, { stage });
    });
  } finally {
    if (isShown) bar.stop();
  }
}
