import type { InputFile } from '../../core/host.js';
import { bytesAt } from '../../core/platform/reading.js';
import { derivedInput, type Input } from '../read/input.js';

/** Tracks that lie one after another from `start`. */
interface Tracks {
  readonly start: number;
  readonly count: number;
  readonly items: number;
  readonly itemBytes: number;
}

/** The tracks, seen as interleaved item by item. */
export function interleaved(input: Input, { start, count, items, itemBytes }: Tracks): Input {
  const frameBytes = count * itemBytes;
  const size = items * frameBytes;
  const open = (): InputFile => {
    // A compressed file is slow to go back in, so each track reads a copy of its own.
    const files = Array.from({ length: input.isSequential ? count : 1 }, () => input.open());
    return {
      size,
      read(room, position) {
        const first = Math.floor(position / frameBytes);
        const frames = Math.max(0, Math.min(items, Math.ceil((position + room.length) / frameBytes)) - first);
        const whole = new Uint8Array(frames * frameBytes);
        for (let track = 0; track < count; track++) {
          const bytes = bytesAt(
            files[track % files.length],
            start + (track * items + first) * itemBytes,
            frames * itemBytes,
          );
          for (let from = 0, to = track * itemBytes; from < bytes.length; to += frameBytes) {
            for (let i = 0; i < itemBytes; i++) whole[to + i] = bytes[from++];
          }
        }
        const wanted = whole.subarray(position % frameBytes).subarray(0, room.length);
        room.set(wanted);
        return wanted.length;
      },
      close() {
        for (const file of files) file.close();
      },
    };
  };
  return derivedInput(input, () => size, open);
}
