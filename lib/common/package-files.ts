import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const root = dirname(createRequire(import.meta.url).resolve('stowtune/package.json'));

/** The path of a file that ships with the package, from the sources and from the build alike. */
export function packageFile(...parts: string[]): string {
  return join(root, ...parts);
}
