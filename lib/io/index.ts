export { readPlan, writePlan } from './plan-file.js';
export { callNotes } from './provenance.js';
export { readCall } from './read-call.js';
export { readRuns, type RunRow, type RunStatus } from './runs.js';
export { writeCall } from './write-call.js';
export { writeTable } from './write-table.js';
