import { closeSync, openSync, rmSync } from 'node:fs';
import { statOf } from './paths.js';
import { codeOf } from './system-errors.js';

/** A lock is held for a few system calls, so one that stays this long was left by a run that was killed. */
const STALE_MILLISECONDS = 5000;
const RETRY_MILLISECONDS = 2;

/** False where no lock can be made, as on a full disk. */
function acquire(lock: string): boolean {
  let seen: { made?: bigint; at: number } | undefined;
  for (;;) {
    try {
      if (seen && performance.now() - seen.at > STALE_MILLISECONDS) rmSync(lock, { force: true });
      closeSync(openSync(lock, 'wx'));
      return true;
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') return false;
    }
    // Timed by our own clock, since that of a file server may differ.
    const made = statOf(lock)?.ctimeNs;
    if (!seen || seen.made !== made) seen = { made, at: performance.now() };
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
  }
}

export function withLock(path: string, work: () => void): void {
  const lock = `${path}.phasebank-lock`;
  const isHeld = acquire(lock);
  try {
    work();
  } finally {
    if (isHeld) rmSync(lock, { force: true });
  }
}
