import { Argument, type Command } from 'commander';
import { readCall } from '../../lib/io/read-call.js';
import { readEarlierRuns } from '../../lib/tuning/earlier-runs.js';
import { tune } from '../../lib/tuning/tune.js';
import { examples, jsonOption, threadsOption, wholeNumber } from '../cli/options.js';
import { printResult } from '../cli/output.js';
import { withProgress } from '../cli/progress.js';
import { addTunerOptions, settingsFrom, type TunerFlags } from '../cli/tuner-options.js';
import { describeTuning, tuningJson } from '../cli/tuning-output.js';

interface Options extends TunerFlags {
  check?: number;
  threads?: number;
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('tune')
    .description("find the planner's parameters that raise crane productivity")
    .addArgument(new Argument('[calls...]', 'one call or several (default: the bundled call)'));
  addTunerOptions(command)
    .option('--check <seeds>', 'fresh seeds for the final check (default: 100)', wholeNumber)
    .addOption(threadsOption())
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'tune',
        'tune my-call --method thesis --initialization short --surrogate grasp',
        'tune monday friday --method bayes --budget 24 --start-from past-runs.csv',
      ),
    )
    .action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  const calls = paths.length > 0 ? paths.map((path) => readCall(path)) : [readCall()];
  const { set: parameters, limit, check, threads, startFrom } = options;
  const earlier = startFrom === undefined ? [] : readEarlierRuns(startFrom);
  const settings = { ...settingsFrom(options), parameters, limit, earlier, check, threads };
  const tuning = await withProgress((progress) => tune(calls, { ...settings, progress }));
  const generated = [...new Set(calls.flatMap((call) => call.generated ?? []))];
  printResult(options.json, { ...tuningJson(tuning), generated }, describeTuning(tuning));
}
