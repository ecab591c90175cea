// The syntax of EDIFACT (ISO 9735). Real messages stray from the character sets that they declare,
// so those are not enforced.
import { FatalFault } from '../faults.js';
import { LIMITS, requireWithin } from '../limits.js';

export interface Segment {
  tag: string;
  /** The elements after the tag, each as its components. */
  elements: string[][];
  /** Its place in the file, from 1, which tells more than the line where there are no breaks. */
  number: number;
  line: number;
}

/** A component, with elements and components counted from 1 as in the SMDG guides. */
export function field({ elements }: Segment, element: number, component: number = 1): string {
  return elements[element - 1]?.[component - 1] ?? '';
}

/** A file's segments, empty ones included. Line breaks mean nothing, wherever they fall. */
export function* readSegments(file: string, text: string): Iterable<Segment> {
  const start = text.search(/UNA[^\w\s]{2}|UN[BH]\+/);
  if (start < 0) throw new FatalFault({ file }, 'this is not EDIFACT: it has no UNB or UNH.');
  let line = text.slice(0, start).split('\n').length;
  const advice = /^UNA((?:\n*.){6})/.exec(text.slice(start, start + 30));
  const [component, element, , release, , terminator] =
    advice?.[1].replaceAll('\n', '') ?? ":+.? '";

  let elements: string[][] = [[]];
  let value = '';
  let [number, length, firstLine, isReleased] = [0, 0, line, false];
  // One step past the end closes a last segment that lacks its terminator.
  for (let at = start + (advice?.[0].length ?? 0); at <= text.length; at++) {
    const character = text[at] ?? terminator;
    if (character === '\n') line++;
    if (character === '\n' || (length === 0 && character <= ' ' && character !== terminator))
      continue;
    if (length++ === 0) firstLine = line;
    if (length > LIMITS.lineLength) {
      requireWithin(`${file}, segment ${number + 1}`, length, LIMITS.lineLength, 'characters');
    }
    const isSeparator =
      character === component || character === element || character === terminator;
    if (!isReleased && character === release && release !== ' ') isReleased = true;
    else if (isReleased || !isSeparator) [value, isReleased] = [value + character, false];
    else {
      elements[elements.length - 1].push(value.trim());
      value = '';
      if (character === element) elements.push([]);
      if (character !== terminator) continue;
      requireWithin(file, ++number, LIMITS.segments, 'segments');
      yield { tag: elements[0][0], elements: elements.slice(1), number, line: firstLine };
      [elements, length] = [[[]], 0];
    }
  }
}
