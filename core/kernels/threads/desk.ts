// Where the main thread leaves calls for one worker. Both sides use this class, on the same shared memory.

/** POSTED work goes to whichever side takes it first, so a worker that is late holds nothing up. */
export const State = { STARTING: 0, IDLE: 1, POSTED: 2, TAKEN: 3, FAILED: 4, DISMISSED: 5 } as const;
type State = (typeof State)[keyof typeof State];

/** A function that a desk's calls name by number: an export of a kernel module, or else one of the worker's own. */
export interface Callee {
  readonly name: string;
  readonly modules?: readonly WebAssembly.Module[];
}

export type Call = (...numbers: number[]) => unknown;

const HEADER_BYTES = 64;
const CALL_WORDS = 32_768;
/**
 * How long a thread watches before it sleeps. The next call usually comes within microseconds, and a thread that has
 * slept wakes late, often on the other thread's core.
 */
const WATCH_MILLISECONDS = 5;
const LOOKS = 1000;

export class Desk {
  private readonly header: Int32Array;
  /** For each call: its callee, how many arguments, and the arguments. The last result replaces the first word. */
  private readonly words: Float64Array;

  constructor(readonly buffer = new SharedArrayBuffer(HEADER_BYTES + 8 * CALL_WORDS)) {
    this.header = new Int32Array(buffer, 0, 2);
    this.words = new Float64Array(buffer, HEADER_BYTES);
  }

  get state(): State {
    return Atomics.load(this.header, 0) as State;
  }

  /** What the last call returned. */
  get result(): number {
    return this.words[0];
  }

  set(state: State): void {
    Atomics.store(this.header, 0, state);
    Atomics.notify(this.header, 0);
  }

  /** Whether this side made the change. */
  change(from: State, to: State): boolean {
    const changed = Atomics.compareExchange(this.header, 0, from, to) === from;
    if (changed) Atomics.notify(this.header, 0);
    return changed;
  }

  /** False if it is still in that state after so many milliseconds. */
  waitWhile(state: State, milliseconds = Infinity): boolean {
    for (let until: number | undefined; until === undefined || Date.now() < until; ) {
      for (let look = 0; look < LOOKS; look++) if (Atomics.load(this.header, 0) !== state) return true;
      until ??= Date.now() + WATCH_MILLISECONDS;
    }
    return Atomics.wait(this.header, 0, state, milliseconds) !== 'timed-out';
  }

  /** False if there is no room. */
  write(callee: number, numbers: readonly number[]): boolean {
    const { header, words } = this;
    let at = header[1];
    if (at + 2 + numbers.length > CALL_WORDS) return false;
    words[at++] = callee;
    words[at++] = numbers.length;
    for (let i = 0; i < numbers.length; i++) words[at++] = numbers[i];
    header[1] = at;
    return true;
  }

  /** Makes the calls that are written, in order, and clears them. */
  perform(callOf: (callee: number) => Call): void {
    const { header, words } = this;
    const end = header[1];
    header[1] = 0;
    let result: unknown;
    for (let at = 0; at < end; at += 2 + words[at + 1]) {
      const numbers: number[] = [];
      for (let i = 0; i < words[at + 1]; i++) numbers.push(words[at + 2 + i]);
      result = callOf(words[at])(...numbers);
    }
    words[0] = Number(result);
  }
}
