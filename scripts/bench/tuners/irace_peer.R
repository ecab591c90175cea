# irace. Arguments: seed, budget, then name, lower, upper and standard of each parameter.
suppressMessages(library(irace))

arguments <- commandArgs(trailingOnly = TRUE)
seed <- as.integer(arguments[1])
budget <- as.integer(arguments[2])
space <- matrix(arguments[-(1:2)], ncol = 4, byrow = TRUE)
names <- space[, 1]
replies <- file("stdin", "r")

ask <- function(question, ...) {
  cat("\n?", question, ..., "\n")
  flush(stdout())
  as.numeric(readLines(replies, 1))
}
is_feasible <- function(...) apply(cbind(...), 1, function(values) ask("excess", values) <= 0)

parameters <- readParameters(text = sprintf('%s "" i (%s, %s)', names, space[, 2], space[, 3]))

# With four parameters its defaults refuse any budget below 180. These settings race sooner and
# keep fewer elites, and take as many of the default four iterations as the budget allows.
first_test <- if (budget >= 100) 3 else 2
survivors <- 2
least_budget <- function(iterations) (survivors + 1) * iterations * (first_test + iterations)

elites <- irace(
  parameters = parameters,
  scenario = list(
    seed = seed,
    maxExperiments = budget,
    nbIterations = max(1, which(least_budget(1:4) <= budget)),
    firstTest = first_test,
    mu = first_test,
    minNbSurvival = survivors,
    testType = "t-test",
    # An instance is one emulation seed.
    instances = seq_len(budget) - 1,
    sampleInstances = FALSE,
    initConfigurations = as.data.frame(as.list(setNames(as.integer(space[, 4]), names))),
    # irace keeps the sets for which this holds, and draws again for the others.
    forbiddenExps = list(as.call(lapply(c("is_feasible", names), as.name))),
    targetRunner = function(experiment, scenario) {
      list(cost = -ask("run", unlist(experiment$configuration[names]), experiment$instance))
    },
    logFile = ""
  )
)
invisible(ask("advise", unlist(elites[1, names])))
