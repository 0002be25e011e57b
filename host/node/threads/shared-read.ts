import { readSync } from 'node:fs';
import { heap } from '../../../core/memory/heap.js';
import type { Workspace } from '../../../core/memory/workspace.js';

/** Reads into `room` from a place in an open file, and gives how many bytes came. */
export type ReadAt = (descriptor: number, room: Uint8Array, position: number) => number;

/** A read that can be part of a job, so that each thread reads the stretch that it filters. */
export function sharedRead({ pool }: Workspace): ReadAt {
  if (pool.threads === 1) return (descriptor, room, position) => readSync(descriptor, room, 0, room.length, position);
  const read = pool.share(
    (descriptor: number, address: number, length: number, position: number) =>
      readSync(descriptor, new Uint8Array(heap().memory.buffer, address, length), 0, length, position),
    () => ({ name: 'read' }),
  );
  return (descriptor, { byteOffset, length }, position) => {
    const count = read(descriptor, byteOffset, length, position);
    return pool.confirms(count, length) ? length : count;
  };
}
