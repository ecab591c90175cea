import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packageFile } from '../lib/common/package-files.js';
import * as stowtune from '../lib/index.js';

test('the library exports what the API page lists, and nothing else', () => {
  const page = readFileSync(packageFile('docs', 'api.md'), 'utf8');
  const firstColumn = Array.from(page.matchAll(/^\| (`[^|]*)/gm), (row) => row[1]).join();
  const listed = Array.from(firstColumn.matchAll(/`(\w+)/g), (name) => name[1]);
  expect(Object.keys(stowtune).sort()).toEqual([...listed, 'InputError'].sort());
});
