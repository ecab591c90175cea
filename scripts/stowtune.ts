#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { requireKnown } from '../lib/common/errors.js';
import { packageFile } from '../lib/common/package-files.js';
import { seedOption } from './cli/options.js';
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

// A reader that has seen enough, such as head, is no failure. A full disk is.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportFailure(error);
});

try {
  // Loading only the command that is asked for keeps the start quick.
  const asked = COMMANDS.filter((name) => name === process.argv[2]);
  for (const name of asked.length > 0 ? asked : COMMANDS) {
    const command: { register(program: Command): void } = await import(`./commands/${name}.js`);
    command.register(program);
  }
  // Some commands draw nothing, but scripts pass one seed to all.
  for (const command of program.commands) {
    if (command.options.some((option) => option.long === '--seed')) continue;
    command.addOption(seedOption().hideHelp());
  }
  if (process.argv[2] === 'help') requireKnown('command', process.argv[3] ?? 'tune', COMMANDS);
  await program.parseAsync();
} catch (error) {
  reportFailure(error);
}
