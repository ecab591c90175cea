/** For example "18,392.8". */
export function formatNumber(value: number, decimals: number = 2): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: decimals });
}

/** For example "1 block" or "1,200 containers". */
export function countOf(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}
