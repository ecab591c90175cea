import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../lib/common/package-files.js';
import { KERNEL } from '../../scripts/notebooks/kernel-spec.js';

/** These tests need a build, Jupyter and Chromium. Once asked for, they fail without them. */
export const withNotebooks = Boolean(process.env.STOWTUNE_TEST_NOTEBOOKS);

export const LIBRARY = JSON.stringify(packageFile('dist', 'lib', 'index.js'));

export function writeNotebook(folder: string, ...sources: string[]) {
  const cells = sources.map((source) => {
    return { cell_type: 'code', execution_count: null, metadata: {}, outputs: [], source };
  });
  const file = join(folder, 'test.ipynb');
  const notebook = { cells, metadata: { kernelspec: KERNEL }, nbformat: 4, nbformat_minor: 4 };
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, JSON.stringify(notebook));
  return file;
}
