import { requireKnown } from '../common/errors.js';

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
