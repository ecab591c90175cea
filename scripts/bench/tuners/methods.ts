import { readdirSync, readFileSync } from 'node:fs';
import { range, remember } from '../../../lib/common/collections.js';
import { packageFile } from '../../../lib/common/package-files.js';
import { deriveSeed, Random } from '../../../lib/common/random.js';
import type { Estimate } from '../../../lib/common/statistics.js';
import { productivityOf } from '../../../lib/tuning/bayes/evidence.js';
import { spreadSets } from '../../../lib/tuning/bayes/sampling.js';
import { weightLimit } from '../../../lib/tuning/limit.js';
import { setOf, standardSet, type ParameterSet } from '../../../lib/tuning/space.js';
import { tune, type TuneOptions } from '../../../lib/tuning/tune.js';
import type { Planning } from './arena.js';
import { converse, findPeer, type Peer } from './peer.js';
import { fingerprint } from './store.js';

export interface Verdict {
  parameters: ParameterSet;
  /** The gain over the standard parameters that the method claims, if it does. */
  gain?: Estimate;
}

export interface Method {
  /** It stops by its own rule, so it is given no budget. */
  stopsItself?: boolean;
  /** Changes with the method's code, so that its stored results go stale. */
  version(): string;
  run(evaluator: Planning, seed: number, budget?: number): Promise<Verdict>;
}

const OPTUNA: Peer = {
  programs: ['/usr/bin/python3', 'python3'],
  versionArguments: ['-c', 'import optuna; print(optuna.__version__)'],
  script: packageFile('scripts', 'bench', 'tuners', 'optuna_peer.py'),
  debianPackage: 'python3-optuna',
};

const IRACE: Peer = {
  programs: ['Rscript'],
  versionArguments: ['-e', 'cat(format(packageVersion("irace")))'],
  script: packageFile('scripts', 'bench', 'tuners', 'irace_peer.R'),
  debianPackage: 'r-cran-irace',
};

const bayes = ours('bayes', { method: 'bayes' });

export const METHODS: Record<string, Method> = {
  bayes,
  'bayes-no-features': {
    version: bayes.version,
    run: (evaluator, seed, budget) => bayes.run(withoutFeatures(evaluator), seed, budget),
  },
  'thesis-long': { ...ours('iterative', { initialization: 'long' }), stopsItself: true },
  'thesis-short': { ...ours('iterative', { initialization: 'short' }), stopsItself: true },
  random: { version: () => fingerprint(String(randomSearch), POOLS, POOL_SIZE), run: randomSearch },
  optuna: outside(OPTUNA),
  irace: outside(IRACE),
};

/** A method of the library, whose code is in `folder` of lib/tuning. */
function ours(folder: string, options: TuneOptions): Method {
  const code = new URL(`../../../lib/tuning/${folder}/`, import.meta.url);
  return {
    version: () =>
      fingerprint(readdirSync(code).map((file) => readFileSync(new URL(file, code), 'utf8'))),
    async run(evaluator, seed, budget) {
      const { advice } = await tune(evaluator, { ...options, seed, budget });
      return { parameters: advice.parameters, ...('gain' in advice && { gain: advice.gain }) };
    },
  };
}

/** Plans still settle the limit, but the model sees the parameters alone. */
function withoutFeatures(evaluator: Planning): Planning {
  return {
    ...evaluator,
    inspect: async (set) => ({ ...(await evaluator.inspect(set)), features: {} }),
  };
}

/** All seeds draw from the same pools, one after another, which saves most of the plans. */
const [POOLS, POOL_SIZE] = [4, 500];

/** The standard set and then random feasible ones, a run each. It advises the best observed. */
async function randomSearch(evaluator: Planning, seed: number, budget?: number): Promise<Verdict> {
  const { space } = evaluator;
  const order = new Random(deriveSeed(seed, 'order'));
  const draws = new Random(deriveSeed(0, 'pool'));
  const pools = range(POOLS).map(() => order.shuffled(spreadSets(space, POOL_SIZE, draws)));
  const sets = [standardSet(space), ...pools.flat()];
  const runs: { parameters: ParameterSet; level: number }[] = [];
  for (const parameters of sets) {
    if (runs.length === budget) break;
    if ((await excessOf(evaluator, parameters)) > 0) continue;
    runs.push({ parameters, level: await runOf(evaluator, parameters, seed, 0) });
  }
  return { parameters: runs.sort((a, b) => b.level - a.level)[0].parameters };
}

function outside(peer: Peer): Method {
  const installed = (): ReturnType<typeof findPeer> => remember(found, peer, () => findPeer(peer));
  const found = new Map<Peer, ReturnType<typeof findPeer>>();
  return {
    version: () => fingerprint(installed().version, readFileSync(peer.script, 'utf8')),
    async run(evaluator, seed, budget) {
      const { space } = evaluator;
      const bounds = space.flatMap(({ name, lower, upper, standard }) => [
        name,
        lower,
        upper,
        standard,
      ]);
      const commandLine = [peer.script, seed, budget, ...bounds].map(String);
      let advised: ParameterSet | undefined;
      await converse(installed().program, commandLine, async (question, values) => {
        const parameters = setOf(space, (_, index) => values[index]);
        if (question === 'excess') return excessOf(evaluator, parameters);
        if (question === 'run') return runOf(evaluator, parameters, seed, values[space.length]);
        advised = parameters;
        return 0;
      });
      if (!advised) throw new Error(`${peer.script} gave no advice.`);
      return { parameters: advised };
    },
  };
}

/** By how much a set's plan exceeds the limit. It costs a plan, and no run. */
async function excessOf(evaluator: Planning, parameters: ParameterSet): Promise<number> {
  return (await evaluator.inspect(parameters)).weightPenalty - (await weightLimit(evaluator));
}

/** The `turn`th run of a set. As with our tuners, all sets' runs of one turn meet the same luck. */
async function runOf(
  evaluator: Planning,
  parameters: ParameterSet,
  seed: number,
  turn: number,
): Promise<number> {
  const outcome = await evaluator.emulate(parameters, deriveSeed(seed, 'run', turn));
  return productivityOf({ parameters, outcome }) ?? NaN;
}
