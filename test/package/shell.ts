import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { packageFile } from '../../lib/common/package-files.js';

/** Runs a program that must succeed, with `project`'s commands on the PATH. */
export async function run(project: string, cwd: string, program: string, ...args: string[]) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_package_/.test(name));
  const PATH = [join(project, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
  const child = spawn(program, args, { cwd, env: { ...Object.fromEntries(inherited), PATH } });
  const exit = new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
  const [stdout, stderr, status] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    exit,
  ]);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stdout}\n${stderr}`);
  return stdout;
}

/** A user's project with nothing in it but `what`. */
export async function installInto(project: string, what: string, ...flags: string[]) {
  mkdirSync(project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  await run(project, project, 'npm', 'install', '--prefer-offline', ...flags, what);
}

/** Type-checks `source` against the installed package, strictly, and then runs it. */
export async function compileAndRun(
  project: string,
  cwd: string,
  source: string,
  ...more: string[]
) {
  writeFileSync(join(cwd, 'example.ts'), source);
  const compiler = packageFile('node_modules', 'typescript', 'bin', 'tsc');
  const types = ['--types', 'node', '--typeRoots', packageFile('node_modules', '@types')];
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2023', ...types, ...more];
  await run(project, cwd, process.execPath, compiler, ...flags, 'example.ts');
  return run(project, cwd, process.execPath, 'example.js');
}
