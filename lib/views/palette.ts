/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
export const COLOURS = {
  blue: '#0072B2',
  orange: '#E69F00',
  green: '#009E73',
  vermilion: '#D55E00',
  purple: '#CC79A7',
  sky: '#56B4E9',
  black: '#222222',
  yellow: '#F0E442',
} as const;

export const MUTED: string = '#5F6670';
export const GREY: string = '#8A9099';
export const FAINT: string = '#E8EAED';

/** One hue from light to dark, which also reads in grey. Dark is more. */
export const SCALE: readonly (readonly [number, string])[] = [
  [0, '#DCECF8'],
  [0.35, COLOURS.sky],
  [0.7, COLOURS.blue],
  [1, '#08244F'],
];

const SYMBOLS = ['circle', 'square', 'diamond', 'triangle-up', 'x', 'triangle-down', 'star'];

export function colourAt(index: number): string {
  const colours = Object.values(COLOURS);
  return colours[index % colours.length];
}

/** Series differ in shape as well as in colour. */
export function markerAt(index: number, size: number = 8): Record<string, unknown> {
  return { color: colourAt(index), symbol: SYMBOLS[index % SYMBOLS.length], size };
}

export function translucent(colour: string, opacity: number): string {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return `rgba(${channels.join(',')},${opacity})`;
}
