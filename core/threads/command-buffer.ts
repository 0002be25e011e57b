// Where the main thread leaves calls for one worker. Both sides use this class, on the same shared memory.
import { waitWhile } from './watch.js';

/** POSTED work goes to whichever side takes it first, so a worker that is late holds nothing up. */
export const State = { IDLE: 0, POSTED: 1, TAKEN: 2, FAILED: 3 } as const;
type State = (typeof State)[keyof typeof State];

/** A function that a desk's calls name by number: an export of a kernel module, or else one of the worker's own. */
export interface Callee {
  readonly name: string;
  readonly modules?: readonly WebAssembly.Module[];
}

export type Call = (...numbers: number[]) => unknown;

/** In place of a callee: the call before must have returned this one argument, or the rest are not made. */
export const EXPECT = -1;

// The words of the header.
const [STATE, END, REFUTED] = [0, 1, 2];
const HEADER_BYTES = 64;
const CALL_WORDS = 32_768;
export const DESK_BYTES = HEADER_BYTES + 8 * CALL_WORDS;

export class Desk {
  private readonly header: Int32Array;
  /** For each call: its callee, how many arguments, and the arguments. The last result replaces the first word. */
  private readonly words: Float64Array;

  constructor(buffer: SharedArrayBuffer, byteOffset: number) {
    this.header = new Int32Array(buffer, byteOffset, HEADER_BYTES / 4);
    this.words = new Float64Array(buffer, byteOffset + HEADER_BYTES, CALL_WORDS);
  }

  get state(): State {
    return Atomics.load(this.header, STATE) as State;
  }

  /** What the last call returned. An expectation returns 1 if it is met, and else 0. */
  get result(): number {
    return this.words[0];
  }

  /** Whether the calls stopped at an expectation that was not met. */
  get refuted(): boolean {
    return this.header[REFUTED] === 1;
  }

  set(state: State): void {
    Atomics.store(this.header, STATE, state);
    Atomics.notify(this.header, STATE);
  }

  /** Whether this side made the change. */
  change(from: State, to: State): boolean {
    return Atomics.compareExchange(this.header, STATE, from, to) === from;
  }

  /** False if the worker is still at work after so many milliseconds. */
  waitWhileTaken(milliseconds: number): boolean {
    return waitWhile(this.header, State.TAKEN, milliseconds);
  }

  clear(): void {
    this.header[END] = 0;
    this.header[REFUTED] = 0;
  }

  /** False if there is no room. */
  write(callee: number, numbers: readonly number[]): boolean {
    const { header, words } = this;
    let at = header[END];
    if (at + 2 + numbers.length > CALL_WORDS) return false;
    words[at++] = callee;
    words[at++] = numbers.length;
    for (let i = 0; i < numbers.length; i++) words[at++] = numbers[i];
    header[END] = at;
    return true;
  }

  /** Makes the calls that are written, in order. */
  perform(callOf: (callee: number) => Call): void {
    const { header, words } = this;
    let result: unknown;
    for (let at = 0; at < header[END] && !this.refuted; at += 2 + words[at + 1]) {
      const numbers: number[] = [];
      for (let i = 0; i < words[at + 1]; i++) numbers.push(words[at + 2 + i]);
      result = words[at] === EXPECT ? result === numbers[0] : callOf(words[at])(...numbers);
      if (result === false) header[REFUTED] = 1;
    }
    words[0] = Number(result);
  }
}
