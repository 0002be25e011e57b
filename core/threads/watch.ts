/**
 * How long a thread watches before it sleeps. The next call usually comes within microseconds, and a thread that has
 * slept wakes late, often on the other thread's core.
 */
const WATCH_MILLISECONDS = 5;
const LOOKS = 1000;

let watches = true;

/** With more threads than cores, one that watches keeps a core from one that has work. Each thread must be told. */
export function setCrowded(crowded: boolean): void {
  watches = !crowded;
}

/** Waits for another thread to change the first of `words`. False if it has not after so many milliseconds. */
export function waitWhile(words: Int32Array, value: number, milliseconds = Infinity): boolean {
  for (let until: number | undefined; watches && (until === undefined || Date.now() < until); ) {
    for (let look = 0; look < LOOKS; look++) if (Atomics.load(words, 0) !== value) return true;
    until ??= Date.now() + WATCH_MILLISECONDS;
  }
  return Atomics.wait(words, 0, value, milliseconds) !== 'timed-out';
}
