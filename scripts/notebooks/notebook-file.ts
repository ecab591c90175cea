// The parts of Jupyter's notebook format (nbformat 4) that the tooling touches.
import { execFile } from 'node:child_process';
import { basename, dirname } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Page } from 'playwright-core';
import { InputError } from '../../lib/common/errors.js';
import { photograph } from './browser.js';
import { requireJupyter } from './programs.js';

type Lines = string | string[];

export interface Output {
  output_type: string;
  data?: Record<string, Lines>;
  metadata?: object;
  text?: Lines;
}

export interface Notebook {
  cells: { cell_type: string; source: Lines; metadata: object; outputs?: Output[] }[];
}

export function joined(lines: Lines = ''): string {
  return [lines].flat().join('');
}

/** Runs a notebook from top to bottom in Jupyter, and returns it with its outputs. */
export function executeNotebook(file: string, env: NodeJS.ProcessEnv): Promise<Notebook> {
  const flags = [
    ...['--to', 'notebook', '--execute', '--stdout', '--log-level=ERROR'],
    '--ExecutePreprocessor.timeout=1800',
    '--ExecutePreprocessor.startup_timeout=180',
    '--ExecutePreprocessor.record_timing=False',
    '--ExecutePreprocessor.shutdown_kernel=immediate',
  ];
  const options = {
    cwd: dirname(file),
    env: { ...env, STOWTUNE_LOG_ERRORS: '1' },
    maxBuffer: 2 ** 28,
  };
  const nbconvert = requireJupyter('nbconvert');
  return new Promise((resolve, reject) => {
    execFile(nbconvert, [...flags, file], options, (error, stdout, stderr) => {
      if (error) reject(new InputError(`${basename(file)} failed.\n${causeIn(stderr)}`));
      else resolve(JSON.parse(stdout));
    });
  });
}

/** The kernel's message and the failing cell, without the Python stack between them. */
function causeIn(log: string): string {
  const stack = /Traceback \(most recent call last\):[^]*?CellExecutionError: /;
  return stripVTControlCharacters(log).replace(stack, '').trim();
}

/** Replaces each live figure by an image, which GitHub can show. */
export async function freezeFigures(notebook: Notebook, studio: Page): Promise<void> {
  for (const output of notebook.cells.flatMap((cell) => cell.outputs ?? [])) {
    const html = joined(output.data?.['text/html']);
    if (!html.startsWith('<figure class="stowtune-figure')) continue;
    const image = await photograph(studio, html);
    const title = await studio.locator('figure').getAttribute('aria-label');
    output.data = { 'image/png': image.toString('base64'), 'text/plain': [`Figure: ${title}`] };
    output.metadata = { 'image/png': { width: studio.viewportSize()?.width } };
  }
}
