// Wraps a planner and an emulator that have a command line. Stowtune's stand-ins play their parts:
// put your terminal's programs in their place. Usage: node terminal.mjs plan|emulate REQUEST.json
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const [step, requestFile] = process.argv.slice(2);
const { parameters, seed, call, plan, result } = JSON.parse(readFileSync(requestFile, 'utf8'));

// If the program fails, so does this script, and the study tries again.
const stowtune = (...args) => JSON.parse(execFileSync('stowtune', [...args, '--json']));

if (step === 'plan') {
  const sets = Object.entries(parameters).flatMap(([name, value]) => ['--set', `${name}=${value}`]);
  const { plannerPenalties } = stowtune(
    'solve',
    call,
    '--method',
    'planner',
    '--out',
    plan,
    ...sets,
  );
  const weightPenalty = plannerPenalties.OWDPE + plannerPenalties.WEIPE;
  writeFileSync(result, JSON.stringify({ weightPenalty }));
} else {
  const { runs } = stowtune('emulate', call, '--plan', plan, '--runs', '1', '--seed', String(seed));
  const { status, productivity, hours } = runs[0];
  writeFileSync(result, JSON.stringify({ status, productivity, hours }));
}
