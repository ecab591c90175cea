import { requireKnown } from '../common/errors.js';
import type { Call } from '../model/call.js';

/** Where the numbers of a figure or a table come from. */
export type Provenance = 'published' | 'recomputed' | 'stand-in' | 'given';

const LABELS: Record<Provenance, string> = {
  published: 'Published (Stapel 2023)',
  recomputed: 'Recomputed from published data (Stapel 2023)',
  'stand-in': 'Measured on a stand-in',
  given: 'From the data given',
};

export function provenanceLabel(kind: Provenance): string {
  return LABELS[requireKnown('kind', kind, Object.keys(LABELS) as Provenance[])];
}

/** For a picture of a call itself. One with a generated part is a stand-in. */
export function provenanceOf(call: Call): Provenance {
  return call.generated?.length ? 'stand-in' : 'given';
}
