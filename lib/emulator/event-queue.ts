export type Action = () => void;

interface Event {
  time: number;
  /** Events at one time happen in the order in which they were scheduled. */
  rank: number;
  action: Action;
}

function isBefore(a: Event, b: Event): boolean {
  return a.time < b.time || (a.time === b.time && a.rank < b.rank);
}

/** The clock, in seconds, and a binary heap of what is still to happen. */
export class EventQueue {
  now: number = 0;
  private readonly heap: Event[] = [];
  private scheduled = 0;

  at(time: number, action: Action): void {
    const { heap } = this;
    const event = { time, rank: this.scheduled++, action };
    let place = heap.length;
    while (place > 0 && isBefore(event, heap[(place - 1) >> 1])) {
      heap[place] = heap[(place - 1) >> 1];
      place = (place - 1) >> 1;
    }
    heap[place] = event;
  }

  /** Carries out the next event, unless there is none by `limit`. Says whether it did. */
  advance(limit: number): boolean {
    const next = this.heap[0];
    if (next === undefined || next.time > limit) return false;
    this.dropFirst();
    this.now = next.time;
    next.action();
    return true;
  }

  private dropFirst(): void {
    const { heap } = this;
    const last = heap.pop() as Event;
    if (heap.length === 0) return;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1], heap[child])) child++;
      if (!isBefore(heap[child], last)) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = last;
  }
}
