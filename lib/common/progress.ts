/** Told of long work as it advances. `total` may be an estimate that changes, or Infinity. */
export type Progress = (stage: string, done: number, total: number) => void;
