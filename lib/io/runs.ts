import { readRows } from './read-call.js';

export type RunStatus = 'finished' | 'unfinished' | 'rejected' | 'crashed';

/** One emulation run in a table. What the table does not give is absent. */
export interface RunRow {
  /** The line in the file. A row with several productivities gives one run for each. */
  line: number;
  parameters: Record<string, number>;
  productivity?: number;
  status?: RunStatus;
  /** The run's name or number. */
  run?: string;
  seed?: number;
  hours?: number;
}

/** Reads a table of emulation runs, with a column for each of `parameterNames`. */
export function readRuns(file: string, parameterNames: readonly string[]): RunRow[] {
  return readRows(file).map((row, index) => ({
    line: index + 2,
    parameters: Object.fromEntries(parameterNames.map((name) => [name, Number(row[name])])),
    ...(row.productivity && { productivity: Number(row.productivity) }),
    ...(row.status && { status: row.status as RunStatus }),
    ...(row.run && { run: row.run }),
    ...(row.seed && { seed: Number(row.seed) }),
    ...(row.hours && { hours: Number(row.hours) }),
  }));
}
