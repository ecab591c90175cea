import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { packageFile } from '../common/package-files.js';
import type { Call } from '../model/call.js';

export function readRows(file: string): Record<string, string>[] {
  return parse(readFileSync(file), { columns: true });
}

/** Reads a call's folder; without one, the bundled thesis-like call. */
export function readCall(path: string = packageFile('data', 'calls', 'thesis-like')): Call {
  const terminalFile = join(path, 'terminal.json');
  return {
    name: basename(path),
    containers: readRows(join(path, 'containers.csv')).map((row) => ({
      id: row.container,
      group: row.group,
      weightKg: Number(row.weight_kg),
      block: row.block,
      bay: row.bay,
      row: row.row,
      tier: Number(row.tier),
    })),
    slots: readRows(join(path, 'slots.csv')).map((row) => ({
      id: row.slot,
      bay: Number(row.slot.slice(0, -4)),
      row: Number(row.slot.slice(-4, -2)),
      tier: Number(row.slot.slice(-2)),
      group: row.group,
      crane: row.crane,
      sequence: Number(row.sequence),
      ...(row.time && { time: Number(row.time) }),
    })),
    ...(existsSync(join(path, 'call.json')) && {
      generated: JSON.parse(readFileSync(join(path, 'call.json'), 'utf8')).generated,
    }),
    ...(existsSync(terminalFile) && { terminal: JSON.parse(readFileSync(terminalFile, 'utf8')) }),
  };
}
