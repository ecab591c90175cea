import { Option, type Command } from 'commander';
import type { PlannerParameters } from '../../lib/model/parameters.js';
import type { TuneSettings } from '../../lib/tuning/settings.js';
import { count, nonNegativeNumber, setOption, wholeNumber } from './options.js';

export interface TunerFlags extends Partial<TuneSettings> {
  set?: Partial<PlannerParameters>;
  limit?: number;
  startFrom?: string;
}

/** The flags that decide which runs are asked for. None has a default here: the library's apply. */
export function addTunerOptions(command: Command): Command {
  const options = [
    new Option('--method <name>', 'bayes (default) or thesis'),
    new Option('--budget <runs>', 'the most emulations to spend (bayes: 24)').argParser(
      wholeNumber,
    ),
    new Option('--seed <n>', 'seed of all randomness (default: 1)').argParser(wholeNumber),
    new Option('--batch <runs>', 'runs to ask for at once (default: 2)').argParser(count),
    new Option('--limit <k>', 'limit on the weight penalty (default: standard + 5.4%)').argParser(
      nonNegativeNumber,
    ),
    setOption(),
    new Option('--start-from <file>', 'a table of runs that exist already'),
    new Option('--initialization <kind>', 'thesis: long (default) or short'),
    new Option('--surrogate <method>', 'thesis: sa (default), sls, grasp, lns, fast or planner'),
    new Option('--max-attempts <runs>', 'thesis: most runs on one set (default: 20)').argParser(
      count,
    ),
    new Option('--plans <n>', 'bayes: how many plans it may look at').argParser(count),
  ];
  return options.reduce((same, option) => same.addOption(option), command);
}

export function settingsFrom(flags: TunerFlags): Partial<TuneSettings> {
  const { method, seed, budget, batch, initialization, surrogate, maxAttempts, plans } = flags;
  return { method, seed, budget, batch, initialization, surrogate, maxAttempts, plans };
}
