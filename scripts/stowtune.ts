#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { packageFile } from '../lib/common/package-files.js';
import { reportFailure } from './cli/output.js';

/** Each is a file in commands/, which exports `register`. */
const COMMANDS = [
  'tune',
  'solve',
  'score',
  'emulate',
  'regress',
  'reproduce',
  'generate',
  'import',
  'check',
  'ask',
  'tell',
  'status',
];

const { version } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
const program = new Command('stowtune')
  .description("Tune a container terminal's stowage planner, after Stapel (2023).")
  .version(version)
  .addHelpText('after', '\nRun "stowtune help COMMAND" for its options and examples.');

try {
  // Loading only the command that is asked for keeps the start quick.
  const asked = COMMANDS.filter((name) => name === process.argv[2]);
  for (const name of asked.length > 0 ? asked : COMMANDS) {
    const command: { register(program: Command): void } = await import(`./commands/${name}.js`);
    command.register(program);
  }
  await program.parseAsync();
} catch (error) {
  reportFailure(error);
}
