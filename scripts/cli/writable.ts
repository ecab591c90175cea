import { accessSync, constants, mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../lib/common/errors.js';
import { accessing } from '../../lib/io/files.js';

/** Refuses an output file before long work, rather than after it. */
export function requireWritable(file: string): void {
  accessing('write', file, () => {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InputError(`Cannot write ${file}: it is a folder.`);
    if (!existing) mkdirSync(dirname(file), { recursive: true });
    accessSync(existing ? file : dirname(file), constants.W_OK);
  });
}
