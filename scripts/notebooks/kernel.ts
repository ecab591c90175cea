// What Jupyter starts: tslab as it is, with more help when a cell fails.
import { writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { format } from 'node:util';

/** tslab accepts `{ name }` for an earlier cell's variable, and then fails to find the variable. */
function hintFor(error: unknown): string[] {
  const name = error instanceof ReferenceError ? error.message.split(' ')[0] : '';
  const { exports } = (globalThis as { __tslab__?: { exports: object } }).__tslab__ ?? {};
  if (!exports || !Object.hasOwn(exports, name)) return [];
  return [`\n\ntslab has no shorthand for an earlier cell's variable: write { ${name}: ${name} }.`];
}

const toCell = console.error;
console.error = (...parts: unknown[]): void => {
  const message = format(...parts, ...hintFor(parts[0]));
  toCell(message);
  // tslab reports a failure as plain text in the cell, which nbconvert discards as it fails.
  if (process.env.STOWTUNE_LOG_ERRORS) writeSync(2, `${message}\n`);
};

createRequire(import.meta.url)('tslab/dist/main.js').startKernel({ configPath: process.argv[2] });
