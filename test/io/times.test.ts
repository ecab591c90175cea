import { expect, it } from 'vitest';
import { changeColumn, SLOTS, tiny, withSlots } from './support.js';

const MINUTES = tiny.slots.map((slot) => slot.time);
const timesOf = (text: string) => withSlots(text).slots.map((slot) => slot.time);
const iso = (date: Date) => date.toISOString().slice(0, 19);
const local =
  (locale: string, options: Intl.DateTimeFormatOptions = {}) =>
  (date: Date) =>
    date.toLocaleString(locale, { timeZone: 'UTC', ...options });

/** The tiny call's times, from three minutes before the midnight that ends 1 March 2025. */
const spelt = (spell: (date: Date, row: number) => string | number, title = 'time') =>
  changeColumn(SLOTS, 4, title, (minutes, row) =>
    spell(new Date(Date.UTC(2025, 2, 1, 23, 57 + Number(minutes))), row),
  );
const listed = (...times: string[]) => changeColumn(SLOTS, 4, 'time', (_, row) => times[row]);

it.each<[string, (date: Date, row: number) => string | number]>([
  ['ISO 8601', (date) => date.toISOString()],
  ['compact ISO 8601', (date) => iso(date).replace(/[-:]/g, '')],
  ['American', local('en-US')],
  ['British', local('en-GB')],
  ['German', local('de')],
  ['Dutch', local('nl')],
  ['Japanese', local('ja')],
  ['two-digit years', local('en-GB', { dateStyle: 'short', timeStyle: 'short' })],
  ['two-digit years first', (date) => iso(date).slice(2)],
  ['names of months', local('en-US', { dateStyle: 'full', timeStyle: 'short' })],
  ['e-mail', (date) => date.toUTCString()],
  ['times of day', (date) => iso(date).slice(11, 16)],
  ['times of day with AM and PM', local('en-US', { timeStyle: 'short' })],
  ['serial days', (date) => (25569 + date.getTime() / 864e5).toFixed(6).replace('.', ',')],
  [
    'two zones',
    (date, row) => (row % 2 ? `${iso(date)}Z` : `${iso(new Date(+date + 54e5))}+01:30`),
  ],
])('reads %s across midnight', (_, spell) => {
  expect(timesOf(spelt(spell))).toEqual(MINUTES);
});

it('joins a column of dates to a column of times', () => {
  expect(timesOf(spelt((date) => iso(date).replace('T', ';'), 'Date;Time'))).toEqual(MINUTES);
});

it('takes the unit from the title', () => {
  expect(timesOf(changeColumn(SLOTS, 4, 'time (s)', (time) => 60 * +time))).toEqual(MINUTES);
});

it('counts on past 24:00', () => {
  const text = listed('0:00', '9:00', '18:00', '27:00', '1:00', '2:00', '3:00', '4:00');
  expect(timesOf(text).slice(0, 4)).toEqual([0, 540, 1080, 1620]);
});

const twoCranes = (first: string, second: string) =>
  listed(...Array(4).fill(first), ...Array(4).fill(second));

it.each<[string, RegExp]>([
  [twoCranes('01/02/2025 10:00', '02/01/2025 10:00'), /day first or month first/],
  [twoCranes('13/02/2025 10:00', '02/13/2025 10:00'), /is not a date, if day and month/],
  [twoCranes('2025-02-28 10:00', '2025-02-30 10:00'), /line 6: .* is not a date/],
  [twoCranes('2025-02-01 10:00Z', '2025-02-01 10:00'), /line 6: .* no known time zone/],
  [twoCranes('2025-02-01 10:00', '10:05'), /line 6: .* has no date/],
  [twoCranes('03:00', '19:00'), /which times come after midnight/],
  [twoCranes('5', ''), /line 6: time is empty/],
  [twoCranes('10:00', 'soon'), /"soon", which is not a timestamp/],
  [twoCranes('1.250', '1.375'), /"1.250" is ambiguous/],
  [listed('8:00', '8:10', '8:20', '7:55', '8:00', '8:00', '8:00', '8:00'), /line 5: .*contradicts/],
])('refuses doubtful times %#', (text, message) => {
  expect(() => withSlots(text)).toThrow(message);
});
