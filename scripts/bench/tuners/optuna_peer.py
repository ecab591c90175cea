"""Optuna's TPE. Arguments: seed, budget, then name, lower, upper and standard of each parameter."""

import sys
import warnings

import optuna

# It gives up after this many trials for each run of the budget, if nearly all are infeasible.
TRIALS_PER_RUN = 50


def ask(question, *values):
    print("?", question, *values, flush=True)
    return float(input())


seed, budget = int(sys.argv[1]), int(sys.argv[2])
space = [(sys.argv[i], *map(int, sys.argv[i + 1 : i + 4])) for i in range(3, len(sys.argv), 4)]

warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
optuna.logging.set_verbosity(optuna.logging.WARNING)
sampler = optuna.samplers.TPESampler(
    seed=seed, multivariate=True, constraints_func=lambda trial: [trial.user_attrs["excess"]]
)
study = optuna.create_study(direction="maximize", sampler=sampler)
study.enqueue_trial({name: standard for name, _, _, standard in space})

results = {}
for _ in range(TRIALS_PER_RUN * budget):
    if sum(map(len, results.values())) == budget:
        break
    trial = study.ask()
    values = tuple(trial.suggest_int(name, lower, upper) for name, lower, upper, _ in space)
    excess = ask("excess", *values)
    trial.set_user_attr("excess", excess)
    if excess > 0:
        # No run is spent. The sampler ranks infeasible trials last, by their excess.
        study.tell(trial, 0)
        continue
    runs = results.setdefault(values, [])
    runs.append(ask("run", *values, len(runs)))
    study.tell(trial, runs[-1])

ask("advise", *max(results, key=lambda values: sum(results[values]) / len(results[values])))
