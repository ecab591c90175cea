// What a figure of a tuning says of its source.
import type { Tuning } from '../../tuning/tune.js';
import type { Provenance } from '../provenance.js';
import { PRODUCTIVITY_UNIT } from './parts.js';

export interface TuningSource {
  kind: Provenance;
  unit: string;
  notes: string[];
}

/** A figure's subtitle says so already. */
function isNew(note: string): boolean {
  return !note.startsWith('Measured on');
}

export function sourceOf({ calls, notes }: Tuning): TuningSource {
  return calls.length > 0
    ? {
        kind: 'stand-in',
        unit: PRODUCTIVITY_UNIT,
        notes: [`Call: ${calls.join(', ')}.`, ...notes.filter(isNew)],
      }
    : { kind: 'given', unit: "the evaluator's unit", notes };
}
