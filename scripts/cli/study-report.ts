import type { Command } from 'commander';
import type { Tuning } from '../../lib/tuning/tune.js';
import type { RunRequest } from '../../lib/tuning/tuner.js';
import { writeReport } from '../../lib/views/report.js';
import { tuningReport } from '../../lib/views/tuning-report.js';
import { printable } from './output.js';

export function addReportOptions(command: Command, usual: string): Command {
  return command
    .option('--report <file>', `where to write the HTML report (default: ${usual})`)
    .option('--no-report', 'write no report');
}

/** Comes after the advice is printed, so that a report that cannot be written loses nothing. */
export function saveReport(file: string | false, tuning: Tuning, pending?: RunRequest[]): void {
  if (file === false) return;
  writeReport(file, tuningReport(tuning, { pending }));
  console.error(printable(`Wrote ${file}`));
}
