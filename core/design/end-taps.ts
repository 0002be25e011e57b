// Flat side lobes are the spectrum of a spike at each end of an equiripple filter's taps. Without it, they fall.
import { sinc } from './shapes.js';
import type { Band, Designed } from './specification.js';

/** Moves each of the outer `count` pairs of taps in turn, from the ends inward, to the least stop-band power. */
export function withRefittedEnds(design: Designed, bands: readonly Band[], count: number): Designed {
  const taps = design.taps.slice();
  const last = taps.length - 1;
  const stops = bands.filter(({ pass }) => !pass);
  // That power is Σ Σ h[m]·h[n]·r[m − n], where r[n] is the integral of cos(2πfn) over the stop bands.
  const r = taps.map((_, n) =>
    stops.reduce((sum, { from, to }) => sum + to * sinc(2 * to * n) - from * sinc(2 * from * n), 0),
  );
  const pairs = Math.min(count, Math.floor(taps.length / 2));
  for (let i = 0; i < pairs; i++) {
    const slope = taps.reduce((sum, tap, n) => sum + tap * r[Math.abs(n - i)], 0);
    taps[i] = taps[last - i] = taps[i] - slope / (r[0] + r[last - 2 * i]);
  }
  return { ...design, taps, remarks: [...(design.remarks ?? []), `${pairs} at each end refitted`] };
}
