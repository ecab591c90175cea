import { quote } from './faults.js';
import { titleKey, type ColumnKind } from './table/header.js';
import { readNumbers } from './table/numbers.js';
import type { Column } from './table/table.js';

const KG = 'kgs?|kgm|kilos?|kilograms?';
const TONNES = 'mts?|(?:metric)?(?:tonnes?|tons?)|tne|t';
const POUNDS = 'lbs?|lbr|pounds?';
const UNIT = `(?:(${KG})|(${TONNES})|(${POUNDS}))`;
const KG_PER_UNIT = [1, 1000, 0.45359237];

const GROSS = '(?:gross|container|cntr|ctr|total|vgm)?(?:weight|wgt|wt|mass)|gross|gewicht|gwt?';
const VERIFIED = 'vgm|verified(?:gross)?(?:mass|weight)';
const TITLE = new RegExp(`^(?:${GROSS}|${VERIFIED}|(?=(?:kg|tonnes|tons)$))(?:in)?${UNIT}?$`);
const UNIT_AFTER_NUMBER = new RegExp(`(?<=\\d)\\s?${UNIT}\\.?$`, 'i');

export const WEIGHT: ColumnKind = { name: 'weight_kg', usual: TITLE };

/** Wide enough for any real container, and narrow enough to catch a wrong unit or a stray digit. */
const LIGHTEST_KG = 100;
const HEAVIEST_KG = 70_000;

/** Ends a sentence about a weight that no container can have. */
export function weightFault(kg: number): string | undefined {
  if (kg >= LIGHTEST_KG && kg <= HEAVIEST_KG) return undefined;
  return `is impossible: a container weighs from ${LIGHTEST_KG} to ${HEAVIEST_KG} kg.`;
}

export function toKg(value: number, kgPerUnit: number): number {
  return Math.round(value * kgPerUnit * 1000) / 1000;
}

/** The kilograms in a unit such as t or LBR. */
export function kgPer(unit: string): number | undefined {
  return factorOf(new RegExp(`^${UNIT}$`, 'i').exec(unit));
}

function factorOf(match: RegExpExecArray | null): number | undefined {
  return KG_PER_UNIT.find((_, index) => match?.[index + 1] !== undefined);
}

/** Weights in kg. Where a weight is not needed it may be blank or 0, and is then 0. */
export function readWeights(column: Column, isNeeded: (row: number) => boolean): number[] {
  const { table, title, cells } = column;
  const inTitle = factorOf(TITLE.exec(titleKey(title)));
  const inCells = cells.map((cell) => factorOf(UNIT_AFTER_NUMBER.exec(String(cell))));
  const usual = inTitle ?? inCells.find((factor) => factor !== undefined) ?? 1;
  const bare = cells.map((cell, row) =>
    inCells[row] ? String(cell).replace(UNIT_AFTER_NUMBER, '') : cell,
  );
  const values = readNumbers(
    { ...column, cells: bare },
    { mayBeBlank: true, likely: [LIGHTEST_KG / usual, HEAVIEST_KG / usual] },
  );
  const weights = values.map((value = 0, row) => toKg(value, inCells[row] ?? usual));

  const unitHint = (row: number): string =>
    inTitle || inCells[row] || usual === 1
      ? ''
      : " It has no unit, and was read in another cell's. Use one unit, and put it in the title.";
  const unitFault = findUnitFault(title, inTitle, weights);
  if (unitFault) table.problem('header', unitFault);
  weights.forEach((kg, row) => {
    if (Number.isNaN(kg) || (kg === 0 && !isNeeded(row)) || (unitFault && kg > 0)) return;
    const cause = values[row] === undefined ? 'is not a number.' : weightFault(kg);
    if (cells[row] === '') table.problem(row, `${title} is empty.`);
    else if (cause) table.problem(row, `${title} ${quote(cells[row])} ${cause}${unitHint(row)}`);
  });
  return weights;
}

/** A whole column in another unit than its title gives is one fault, not one for each row. */
function findUnitFault(
  title: string,
  inTitle: number | undefined,
  weights: number[],
): string | undefined {
  const given = weights.filter((kg) => kg > 0);
  const allFit = (scale: number): boolean =>
    given.length > 0 && given.every((kg) => weightFault(kg) && !weightFault(kg * scale));
  if (inTitle === 1000 && allFit(1 / 1000)) {
    return (
      `${quote(title)} says tonnes, but values such as ${given[0] / 1000} look like kilograms. ` +
      'If they are, change the title to weight_kg.'
    );
  }
  if (inTitle === 1000 || !allFit(1000)) return undefined;
  const claim = inTitle ? 'does not say tonnes, but' : 'does not say tonnes or kilograms, and';
  return (
    `${quote(title)} ${claim} values such as ${given[0]} are too light for kilograms. ` +
    'If they are tonnes, change the title to weight_t.'
  );
}
