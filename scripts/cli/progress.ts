import { SingleBar } from 'cli-progress';
import type { Progress } from '../../lib/common/progress.js';
import { printable } from './output.js';

/** Work that ends sooner than this shows no bar. */
const QUIET_MILLISECONDS = 500;
/** Where there is no terminal, progress is a line now and then. */
const LINE_MILLISECONDS = 5000;

/** Runs `work` with a progress bar on standard error. Its `log` prints a line in the bar's place. */
export async function withProgress<Result>(
  work: (progress: Progress, log: (message: string) => void) => Result | Promise<Result>,
): Promise<Result> {
  let bar: SingleBar | undefined;
  let isCounter = false;
  let quietUntil = performance.now() + QUIET_MILLISECONDS;
  const hide = (): void => {
    bar?.stop();
    bar = undefined;
  };
  const log = (message: string): void => {
    hide();
    console.error(printable(message));
  };
  const progress: Progress = (stage, done, total) => {
    if (performance.now() < quietUntil) return;
    if (!process.stderr.isTTY) {
      quietUntil = performance.now() + LINE_MILLISECONDS;
      return log(`${stage}: ${done}${total === Infinity ? '' : ` of ${total}`}`);
    }
    if (isCounter !== (total === Infinity)) hide();
    isCounter = total === Infinity;
    if (!bar) {
      const format = isCounter ? '{stage}: {value}' : '{bar} {value}/{total}  {stage}';
      // Line wrapping is left on, since a killed process could not turn it back on.
      bar = new SingleBar({ format, barsize: 24, clearOnComplete: true, linewrap: true });
      bar.start(total, done, { stage });
    }
    bar.setTotal(total);
    bar.update(done, { stage });
  };
  try {
    return await work(progress, log);
  } finally {
    hide();
  }
}
