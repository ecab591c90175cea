import { mean, range } from '../../lib/common/collections.js';
import { emulate } from '../../lib/emulator/emulate.js';
import type { Call, Container, Plan } from '../../lib/model/call.js';
import type { Terminal } from '../../lib/model/terminal.js';

type Place = Partial<Pick<Container, 'block' | 'bay' | 'row' | 'tier' | 'group'>>;

/** One crane that loads the first `loads` of `places`, which are all of one group by default. */
export function oneCraneCall(places: Place[], terminal?: Terminal, loads = places.length): Call {
  const usual = { group: 'G', weightKg: 9000, block: '1', bay: '1', row: '1', tier: 1 };
  return {
    name: 'one crane',
    containers: places.map((place, index) => ({ id: `C${index}`, ...usual, ...place })),
    slots: range(loads).map((index) => ({
      id: `${index + 1}0102`,
      ...{ bay: index + 1, row: 1, tier: 2, group: 'G', crane: 'Q', sequence: index },
    })),
    terminal,
  };
}

export function meanProductivity(call: Call, plan: Plan, runs = 8) {
  return mean(range(runs).map((seed) => emulate(call, plan, { seed }).productivity));
}

export function withTerminal(call: Call, changes: Terminal): Call {
  return { ...call, terminal: { ...call.terminal, ...changes } };
}
