import { readSync } from 'node:fs';
import { heap } from '../../../core/memory/heap.js';
import type { Workspace } from '../../../core/memory/workspace.js';

/** Reads into `room` from a place in an open file, and gives how many bytes came. */
export type ReadAt = (descriptor: number, room: Uint8Array, position: number) => number;

const PAGE_BYTES = 4096;

/** Copying from the page cache is a sixth of a fast receiver's time, so each thread reads the part it will filter. */
export function sharedRead({ backend, team }: Workspace): ReadAt {
  if (backend !== 'simd') return (descriptor, room, position) => readSync(descriptor, room, 0, room.length, position);
  const read = team.share(
    (descriptor: number, address: number, length: number, position: number) =>
      readSync(descriptor, new Uint8Array(heap().memory.buffer, address, length), 0, length, position),
    () => ({ name: 'read' }),
  );
  return (descriptor, { byteOffset, length }, position) => {
    const whole = team.split(length, PAGE_BYTES, length, (from, to) =>
      team.confirms(read(descriptor, byteOffset + from, to - from, position + from), to - from),
    );
    // After a short part, the bytes that came may not be in one piece.
    return whole.every(Boolean) ? length : read(descriptor, byteOffset, length, position);
  };
}
