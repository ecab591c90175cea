import type { Call, Plan } from '../model/call.js';
import { checkPlan } from '../model/plan.js';
import { readRows } from './read-call.js';
import { writeTable } from './write-table.js';

export function readPlan(file: string, call: Call): Plan {
  const indexOf = new Map(call.containers.map((container, index) => [container.id, index]));
  const held = new Map(readRows(file).map((row) => [Number(row.slot), row.container]));
  const plan = call.slots.map((slot) => indexOf.get(held.get(Number(slot.id)) ?? '') ?? -1);
  checkPlan(call, plan);
  return plan;
}

/** Writes `slot,container`. A third column marks the plan of a call with generated parts. */
export function writePlan(file: string, call: Call, plan: Plan): void {
  checkPlan(call, plan);
  const generated = call.generated?.join(' ') ?? '';
  const rows = call.slots.map((slot, index) => {
    return { slot: slot.id, container: call.containers[plan[index]].id, generated };
  });
  writeTable(file, rows, ['slot', 'container', ...(generated ? ['generated'] : [])]);
}
