import type { Call, GeneratedPart } from '../model/call.js';

const WORDS: Record<GeneratedPart, string> = {
  containers: 'the containers and slots',
  yard: 'the yard positions',
  sequence: 'the crane sequence',
};

export const GENERATED_PARTS = Object.keys(WORDS) as GeneratedPart[];

/** What a reader of any result must know about the call: which of its parts are made up. */
export function callNotes(call: Call): string[] {
  const parts = GENERATED_PARTS.filter((part) => call.generated?.includes(part));
  if (parts.length === 0) return [];
  const list = new Intl.ListFormat('en').format(parts.map((part) => WORDS[part]));
  return [`Generated, not taken from a terminal: ${list}.`];
}
