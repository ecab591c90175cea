// A workbook is a zip archive of XML parts (ECMA-376).
import { createRequire } from 'node:module';
import type AdmZip from 'adm-zip';
import { Parser } from 'saxen';
import { InputError } from '../../common/errors.js';
import { FatalFault } from '../faults.js';
import { decode } from '../files.js';
import { LIMITS, requireWithin } from '../limits.js';

/** Callbacks for a part's elements. Names come without their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: () => Record<string, string | undefined>): void;
  /** `text` is what the element holds, if it holds no other element. True ends the visit. */
  close?(name: string, text: string): boolean | undefined;
}

/** Thrown to leave the parser, which has no other way out. */
const ENOUGH = new Error('The visitor has seen enough.');

export class Archive {
  readonly file: string;
  private readonly parts = new Map<string, AdmZip.IZipEntry>();

  constructor(file: string, bytes: Buffer) {
    this.file = file;
    const Zip: typeof AdmZip = createRequire(import.meta.url)('adm-zip');
    const entries = this.unlessDamaged(() => {
      const zip = new Zip(bytes, { noSort: true });
      requireWithin(file, zip.getEntryCount(), LIMITS.workbookParts, 'parts');
      return zip.getEntries();
    });
    // adm-zip inflates no part beyond the size that it declares, so this sum is a true bound.
    let unpacked = 0;
    for (const entry of entries) {
      if (!/\.(xml|rels)$/i.test(entry.entryName)) continue;
      this.parts.set(entry.entryName.replaceAll('\\', '/').toLowerCase(), entry);
      unpacked += Math.max(entry.header.size, entry.header.compressedSize);
    }
    requireWithin(`${file}, once unpacked,`, unpacked, LIMITS.unpackedBytes, 'bytes');
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  visit(path: string, visitor: XmlVisitor): void {
    this.unlessDamaged(() => {
      const entry = this.parts.get(path.toLowerCase());
      if (!entry) throw new Error(`${path} is missing`);
      try {
        parserFor(visitor).parse(decode(this.file, entry.getData()));
      } catch (error) {
        if (error !== ENOUGH) throw error;
      }
    });
  }

  private unlessDamaged<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (error instanceof InputError || !(error instanceof Error)) throw error;
      const isOversized = 'code' in error && error.code === 'ERR_BUFFER_TOO_LARGE';
      const cause = isOversized ? 'a part is larger than it declares' : error.message.slice(0, 100);
      const fix = 'Save it again as .xlsx or as CSV.';
      throw new FatalFault({ file: this.file }, `the workbook is damaged (${cause}). ${fix}`);
    }
  }
}

function parserFor(visitor: XmlVisitor): Parser {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  const parser = new Parser();
  parser.on('openTag', (name, attributes, decodeEntities) => {
    text = '';
    visitor.open(local(name), () => {
      const raw = attributes();
      const decoded: Record<string, string> = {};
      for (const key in raw) decoded[local(key)] = decodeEntities(raw[key]);
      return decoded;
    });
  });
  parser.on('text', (piece, decodeEntities) => (text += decodeEntities(piece)));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('closeTag', (name) => {
    if (visitor.close?.(local(name), text)) throw ENOUGH;
  });
  parser.on('error', (error) => {
    throw error;
  });
  return parser;
}
