// A filter read between its phases: two neighbouring rows of the table meet one window, and their sums are blended.
import { add, mul, sub } from './lib/lanes';

/** A row is `rowSize` bytes, a multiple of 32. `samples`, `phases` and `weights` are the schedule of ../phases.ts. */
export function resample(
  table: usize,
  rowSize: u32,
  width: u32,
  x: usize,
  samples: usize,
  phases: usize,
  weights: usize,
  y: usize,
  count: u32,
  gain: f32,
): void {
  const gains = f32x4.splat(gain);
  for (let i: u32 = 0; i < 4 * count; i += 4) {
    let from = x + 4 * width * load<u32>(samples + i);
    let tap = table + rowSize * load<u32>(phases + i);
    const end = tap + rowSize;
    let early0 = f32x4.splat(0);
    let early1 = early0;
    let late0 = early0;
    let late1 = early0;
    do {
      const low = v128.load(from);
      const high = v128.load(from, 16);
      early0 = add(early0, mul(low, v128.load(tap)));
      early1 = add(early1, mul(high, v128.load(tap, 16)));
      late0 = add(late0, mul(low, v128.load(tap + rowSize)));
      late1 = add(late1, mul(high, v128.load(tap + rowSize, 16)));
      from += 32;
      tap += 32;
    } while (tap < end);
    const early = add(early0, early1);
    const sum = add(early, mul(v128.load32_splat(weights + i), sub(add(late0, late1), early)));
    const pair = add(sum, f32x4.shuffle(sum, sum, 2, 3, 2, 3));
    if (width === 2) v128.store64_lane(y + 2 * i, mul(pair, gains), 0);
    else v128.store32_lane(y + i, mul(add(pair, f32x4.shuffle(pair, pair, 1, 0, 1, 0)), gains), 0);
  }
}
