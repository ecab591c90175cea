import type { Action } from './event-queue.js';

/** A limited number of hand-over places, given out first come, first served. */
export class Places {
  private readonly waiting: Action[] = [];

  constructor(private free: number) {}

  /** Calls `onTaken` as soon as a place is free. It stays taken until `release`. */
  take(onTaken: Action): void {
    if (this.free === 0) {
      this.waiting.push(onTaken);
    } else {
      this.free--;
      onTaken();
    }
  }

  release(): void {
    const next = this.waiting.shift();
    if (next) next();
    else this.free++;
  }
}
