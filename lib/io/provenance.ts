import type { Call, GeneratedPart } from '../model/call.js';
import type { JsonSchema } from './json.js';

const WORDS: Record<GeneratedPart, string> = {
  containers: 'the containers and slots',
  yard: 'the yard positions',
  sequence: 'the crane sequence',
};

const GENERATED_PARTS = Object.keys(WORDS) as GeneratedPart[];

/** What a reader of any result must know about the call: which of its parts are made up. */
export function callNotes(call: Pick<Call, 'generated'>): string[] {
  const parts = GENERATED_PARTS.filter((part) => call.generated?.includes(part));
  if (parts.length === 0) return [];
  const list = new Intl.ListFormat('en').format(parts.map((part) => WORDS[part]));
  return [`Generated, not taken from a terminal: ${list}.`];
}

const VERSION = 1;

/** The contents of `call.json`, which keeps `call.generated` beside a call's tables. */
export function provenanceOf(generated: readonly GeneratedPart[]): object {
  return { version: VERSION, generated };
}

/** Checked without zod, which takes longer to load than a call takes to read. */
export const provenanceSchema: JsonSchema<GeneratedPart[]> = {
  safeParse(value) {
    const { version, generated } = Object(value);
    const areParts =
      Array.isArray(generated) && generated.every((p) => GENERATED_PARTS.includes(p));
    if (version === VERSION && areParts) return { success: true, data: generated };
    const issue =
      version === VERSION
        ? { path: ['generated'], message: `must be a list of ${GENERATED_PARTS.join(', ')}` }
        : { path: ['version'], message: `must be ${VERSION}; a higher one needs a later Stowtune` };
    return { success: false, error: { issues: [issue] } };
  },
};
