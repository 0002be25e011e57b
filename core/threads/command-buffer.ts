// A command buffer. The main thread records kernel calls here, and one worker replays them.
// Both sides use this class, on the same shared memory.
import { waitWhile } from './wait.js';

/** POSTED work goes to whichever side takes it first, so a worker that is late holds nothing up. */
export const State = { IDLE: 0, POSTED: 1, TAKEN: 2, FAILED: 3 } as const;
type State = (typeof State)[keyof typeof State];

/** A function that recorded calls name by number: an export of WebAssembly, of the addon, or of the worker itself. */
export interface Callee {
  readonly name: string;
  readonly modules?: readonly WebAssembly.Module[];
  /** Its path. */
  readonly addon?: string;
}

export type Call = (...numbers: number[]) => unknown;

/** In place of a callee: the call before must have returned this one argument, or the rest are not made. */
export const EXPECT = -1;

// The words of the header.
const [STATE, END, ABORTED] = [0, 1, 2];
const HEADER_BYTES = 64;
const CALL_WORDS = 32_768;
export const COMMAND_BUFFER_BYTES = HEADER_BYTES + 8 * CALL_WORDS;

export class CommandBuffer {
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
  get aborted(): boolean {
    return this.header[ABORTED] === 1;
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
    this.header[ABORTED] = 0;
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

  /** Replays the recorded calls, in order. */
  replay(callOf: (callee: number) => Call): void {
    const { header, words } = this;
    let result: unknown;
    for (let at = 0; at < header[END] && !this.aborted; at += 2 + words[at + 1]) {
      const numbers: number[] = [];
      for (let i = 0; i < words[at + 1]; i++) numbers.push(words[at + 2 + i]);
      result = words[at] === EXPECT ? result === numbers[0] : callOf(words[at])(...numbers);
      if (result === false) header[ABORTED] = 1;
    }
    words[0] = Number(result);
  }
}
