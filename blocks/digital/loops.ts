// What the blocks that close a loop have in common.

import type { Measurement } from '../../core/block/processor.js';
import type { Lock } from '../../core/dsp/digital/lock.js';
import type { Channel } from '../../core/stream/spec.js';
import { number } from '../../core/values/kinds.js';
import { formatCount, listOf } from '../../core/values/words.js';

export const BANDWIDTH_HELP = "The settled loop's noise bandwidth, as a share of the symbol rate.";
export const TIMING_BANDWIDTH = number(BANDWIDTH_HELP, { above: 0, max: 0.005 }).default(0.0005);

export const LOCK_RESULTS = { locked: '', locked_share: '', lock_symbols: '' };

/** `atEnd` is whether the lock must have lasted. */
function problemOf(locks: readonly Lock[], channels: readonly Channel[], atEnd: boolean): string | undefined {
  const faults: [string, (lock: Lock) => boolean][] = [
    ['the input holds NaN or infinity', (lock) => lock.spoiled],
    [`the loop never locked in ${formatCount(locks[0].symbols)} symbols`, (lock) => lock.first === undefined],
    ['the loop lost its lock', (lock) => atEnd && !lock.held],
  ];
  for (const [fault, applies] of faults) {
    const indices = locks.flatMap((lock, c) => (applies(lock) ? [channels[c].index] : []));
    if (indices.length === 0) continue;
    return locks.length === 1 ? fault : `${fault} on channel${indices.length > 1 ? 's' : ''} ${listOf(indices)}`;
  }
  return undefined;
}

/** What the loops found, a value for each. Only the share that was locked still stands when a lock is lost. */
export function loopResults(
  locks: readonly Lock[],
  channels: readonly Channel[],
  found: Readonly<Record<string, readonly number[]>>,
): Record<string, Measurement> {
  const all = {
    locked: locks.map((lock) => Number(lock.held)),
    locked_share: locks.map((lock) => lock.good / Math.max(1, lock.symbols)),
    lock_symbols: locks.map((lock) => lock.first ?? lock.symbols),
    ...found,
  };
  return Object.fromEntries(
    Object.entries(all).map(([name, values]) => [
      name,
      { value: locks.length === 1 ? values[0] : values, problem: problemOf(locks, channels, name !== 'locked_share') },
    ]),
  );
}
