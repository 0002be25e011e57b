/**
 * How long a thread spins before it sleeps. The next call usually comes within microseconds, and a thread that has
 * slept wakes late, often on the other thread's core.
 */
const SPIN_MILLISECONDS = 5;
const POLLS = 1000;

let spins = true;

/** With more threads than cores, one that spins keeps a core from one that has work. Each thread must be told. */
export function setOversubscribed(oversubscribed: boolean): void {
  spins = !oversubscribed;
}

/** Waits for another thread to change the first of `words`. False if it has not after so many milliseconds. */
export function waitWhile(words: Int32Array, value: number, milliseconds = Infinity): boolean {
  for (let until: number | undefined; spins && (until === undefined || Date.now() < until); ) {
    for (let poll = 0; poll < POLLS; poll++) if (Atomics.load(words, 0) !== value) return true;
    until ??= Date.now() + SPIN_MILLISECONDS;
  }
  return Atomics.wait(words, 0, value, milliseconds) !== 'timed-out';
}
