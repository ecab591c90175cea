// Takes one timestamp apart. What its parts mean is for the whole column to decide (times.ts).

export interface Timestamp {
  /** The date's three numbers, as they were written. Absent for a time of day. */
  date?: readonly [number, number, number];
  /** The orders that the date's spelling allows. */
  orders: readonly DateOrder[];
  /** Since midnight. */
  seconds: number;
  /** Such as +01:00 or CET; '' for none. */
  zone: string;
}

export type DateOrder = 'ymd' | 'dmy' | 'mdy';

const MONTHS = [
  /^jan/,
  /^feb/,
  /^(mar|maa|mrt|mär|mrz)/,
  /^apr/,
  /^m(ay|ei|ai)/,
  /^jun/,
  /^jul/,
  /^aug/,
  /^sep/,
  /^o[ck]t/,
  /^nov/,
  /^de[cz]/,
];

const CLOCK =
  /(?:^|[ t]|, ?)(\d{1,4})[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?((?:utc|gmt)? ?[+-]\d\d?(?::?\d\d)?|[a-z]{1,5})?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;

export function parseTimestamp(written: string): Timestamp | undefined {
  const text = written
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(WEEKDAY, '')
    .replace(/^(\d{4})(\d\d)(\d\d)[t ](\d\d):?(\d\d):?(\d\d)?/, (_, y, m, d, hour, min, s) => {
      return `${y}-${m}-${d} ${hour}:${min}:${s ?? '00'}`;
    });
  const clock = CLOCK.exec(text);
  const [, hours = '0', minutes = '0', seconds = '0', half, zone = ''] = clock ?? [];
  const datePart = text.slice(0, clock?.index).replace(/(,| at)$/, '');
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const second = Number(seconds.replace(',', '.'));
  const mostHours = half ? 12 : datePart === '' ? Infinity : 24;
  if (Number(hours) > mostHours || Number(minutes) > 59 || second >= 61) return undefined;

  const time = { seconds: 3600 * hour + 60 * Number(minutes) + second, zone };
  if (datePart === '') return clock ? { ...time, orders: [] } : undefined;
  const date = parseDate(datePart);
  return date && { ...time, ...date };
}

function parseDate(text: string): Pick<Timestamp, 'date' | 'orders'> | undefined {
  const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b/, '').match(/\d+|\p{L}+/gu) ?? [];
  if (parts.length !== 3 || /[^\p{L}\d ,./-]/u.test(text)) return undefined;
  const isWord = parts.map((part) => /\D/.test(part));
  const [first, second, third] = parts.map((part, at) =>
    isWord[at] ? MONTHS.findIndex((month) => month.test(part)) + 1 : Number(part),
  );
  const fits = (order: DateOrder): boolean =>
    parts.every((part, at) => {
      if (isWord[at]) return order[at] === 'm';
      return part.length <= 2 || (part.length === 4 && order[at] === 'y');
    });
  return { date: [first, second, third], orders: (['ymd', 'dmy', 'mdy'] as const).filter(fits) };
}

/** Seconds since 1970 by the timestamp's own clock, or NaN if it is no date in this order. */
export function secondsAs({ date, orders, seconds }: Timestamp, order: DateOrder): number {
  if (!date || !orders.includes(order)) return NaN;
  const [year, month, day] = [...'ymd'].map((part) => date[order.indexOf(part)]);
  const midnight = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  const exists = midnight.getUTCMonth() === month - 1 && midnight.getUTCDate() === day;
  return exists ? midnight.getTime() / 1000 + seconds : NaN;
}

/** Names that mean one offset only. Others, such as CST and IST, mean several. */
const ZONE_HOURS = new Map(Object.entries({ z: 0, utc: 0, gmt: 0, cet: 1, cest: 2 }));

/** How far a zone is ahead of UTC, in seconds, or NaN if that is not known. */
export function zoneOffset(zone: string): number {
  const [, sign, hours, minutes = '0'] = /([+-])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  if (!sign) return 3600 * (ZONE_HOURS.get(zone) ?? NaN);
  return (sign === '-' ? -60 : 60) * (60 * Number(hours) + Number(minutes));
}
