import { MOST_CANDIDATES } from './shortlists.js';

/** Seconds, on a clock that all threads share. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e9;
}

/** What a search may spend. Either limit may be infinite. */
export interface Allowance {
  begin: number;
  seconds: number;
  moves: number;
  /** How many moves the two limits will probably allow. It sets the pace, never the end. */
  likelyMoves: number;
}

/** What the threads do between two exchanges of their groups' plans. */
export type Round = {
  temperature: number;
  /** What a chain's first ejection adds to a place's price. */
  increment: number;
  /** For descent, the steps after which a chain is given up. For annealing, 0. */
  depth: number;
  /** A part opens no new chain after its share of these moves, or after these seconds. */
  moves: number;
  seconds: number;
  /** A part takes back an open chain rather than exceed its share of these, or this time. */
  mostMoves: number;
  deadline: number;
};

// These, and the other figures in this folder, were tuned on other seeds than the benchmark's.
/** The share of a cooling that anneals; the rest descends. */
const ANNEALING = 0.8;
/** The share of a cooling after which one thread takes all groups. */
const SHARED = 0.95;
const DESCENT_DEPTH = 4;
/** A cooling takes at most this many moves × containers². Beyond it, another try gains more. */
const SLOWEST_COOLING = 3000;

/** Divides the allowance into coolings, and each into rounds of annealing and then of descent. */
export class Schedule {
  private readonly coolings: number;
  private readonly rounds: number;
  /** The increment, in temperatures. Large ones find the prices soon; small ones disturb less. */
  private readonly boldness: number;
  /** Scales the temperatures down for a search too short to recover from the heat. */
  private readonly chill: number;

  constructor(
    private readonly allowance: Allowance,
    private readonly ladder: readonly number[],
    containers: number,
  ) {
    this.coolings = Math.ceil(allowance.likelyMoves / (SLOWEST_COOLING * containers ** 2));
    const movesEach = allowance.likelyMoves / this.coolings / containers;
    this.rounds = this.coolings * Math.min(400, Math.max(60, movesEach / 300));
    this.boldness = Math.min(5, (3000 / movesEach) ** 0.4);
    this.chill = Math.min(1, (movesEach / 3000) ** 0.3);
  }

  /** The share of the allowance that is gone after so many moves. */
  spent(moves: number): number {
    const { allowance } = this;
    if (moves + MOST_CANDIDATES >= allowance.moves) return 1;
    return Math.max(moves / allowance.moves, (now() - allowance.begin) / allowance.seconds);
  }

  /** Near its end a cooling runs on one thread, so that no group adapts to an outdated plan. */
  isShared(spent: number): boolean {
    return (spent * this.coolings) % 1 < SHARED;
  }

  round(spent: number, moves: number): Round {
    const { allowance, ladder, coolings, rounds } = this;
    const cooled = ((spent * coolings) % 1) / ANNEALING;
    const isDescent = cooled >= 1;
    const rung = isDescent ? ladder.length - 1 : Math.floor(ladder.length * cooled);
    const temperature = this.chill * ladder[rung];
    // A chain of the annealing may run over, but must leave time for some descent.
    const latest = isDescent ? 1 : 1 - (1 - ANNEALING) / 2 / coolings;
    return {
      temperature,
      increment: temperature * this.boldness * (isDescent ? 2 : 1),
      depth: isDescent ? DESCENT_DEPTH : 0,
      moves: allowance.moves / rounds,
      seconds: allowance.seconds / rounds,
      mostMoves: Math.max(latest * allowance.moves - moves, MOST_CANDIDATES + 1),
      deadline: allowance.begin + latest * allowance.seconds,
    };
  }
}
