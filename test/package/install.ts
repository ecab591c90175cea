import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile } from '../../lib/common/package-files.js';
import { installInto, run } from './shell.js';

/** Packs the package and installs it outside the checkout. No install script may be needed. */
export default async function setup({ provide }) {
  const project = mkdtempSync(join(tmpdir(), 'stowtune-installed-'));
  await run(project, packageFile(), 'npm', 'pack', '--pack-destination', project);
  await installInto(project, join(project, readdirSync(project)[0]), '--ignore-scripts');
  provide('project', project);
  return () => rmSync(project, { recursive: true, force: true });
}
