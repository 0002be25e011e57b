import { INTERPOLATOR_DELAY, INTERPOLATOR_TAPS, interpolatorTaps } from './offsets.js';

export interface Path {
  /** In samples. */
  readonly delay: number;
  readonly gain: number;
  readonly phase: number;
  /** Its Doppler shift, in cycles per sample. */
  readonly cycles: number;
}

/** The whole samples by which interpolation makes every path later, and the samples that must be remembered. */
export function echoReach(paths: readonly Path[]) {
  const latency = paths.every(({ delay }) => Number.isInteger(delay)) ? 0 : INTERPOLATOR_DELAY;
  const longest = Math.floor(Math.max(...paths.map(({ delay }) => delay)));
  return { latency, depth: longest + (latency > 0 ? INTERPOLATOR_TAPS : 1) };
}

/** y[n] = Σ gain·exp(j(2π·cycles·n + phase))·x(n − delay), over the paths, and later by the latency. */
export class Echoes {
  private readonly paths: (Path & { readonly first: number; readonly taps: ArrayLike<number> })[];
  private readonly ring: Float32Array;
  private readonly latency: number;
  private taken = 0;

  constructor(
    paths: readonly Path[],
    /** Of the first sample in the recording. */
    private readonly position: number,
  ) {
    const { latency, depth } = echoReach(paths);
    this.latency = latency;
    this.ring = new Float32Array(2 * depth);
    this.paths = paths.map((path) =>
      Number.isInteger(path.delay)
        ? { ...path, first: path.delay + latency, taps: [1] }
        : { ...path, first: Math.floor(path.delay), taps: interpolatorTaps(path.delay % 1) },
    );
  }

  process(x: Float32Array, y: Float32Array): void {
    const { ring } = this;
    const depth = ring.length / 2;
    for (let i = 0; i < x.length; i += 2, this.taken++) {
      const newest = this.taken % depth;
      ring[2 * newest] = x[i];
      ring[2 * newest + 1] = x[i + 1];
      let [sumRe, sumIm] = [0, 0];
      for (const { first, taps, gain, phase, cycles } of this.paths) {
        let [re, im] = [0, 0];
        for (let r = 0; r < taps.length; r++) {
          const at = 2 * ((newest + depth - first - r) % depth);
          re += taps[r] * ring[at];
          im += taps[r] * ring[at + 1];
        }
        const angle = 2 * Math.PI * ((cycles * (this.position + this.taken - this.latency)) % 1) + phase;
        const [cos, sin] = [gain * Math.cos(angle), gain * Math.sin(angle)];
        sumRe += re * cos - im * sin;
        sumIm += re * sin + im * cos;
      }
      y[i] = sumRe;
      y[i + 1] = sumIm;
    }
  }
}
