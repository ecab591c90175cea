import type { ZodType } from 'zod';
import { InputError } from '../common/errors.js';
import { readText } from './files.js';

/** Reads a JSON file and checks it against a schema. */
export function readJson<Value>(file: string, schema: ZodType<Value>): Value {
  let value: unknown;
  try {
    value = JSON.parse(readText(file));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError(`${file}: ${error.message}`);
  }
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const issues = result.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
  throw new InputError(`${file}: ${issues.join('; ')}`);
}
