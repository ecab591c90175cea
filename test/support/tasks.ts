import { isMainThread } from 'node:worker_threads';
import { requireCount } from '../../lib/common/errors.js';

export function double(value: number) {
  return { doubled: 2 * requireCount('value', value), isMainThread };
}

export const doubling = { module: import.meta.url, run: double };
