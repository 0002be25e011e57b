interface Receiver {
  /** Floats in an input sample. */
  width: 1 | 2;
  paths: number;
  decimation: number;
  offset?: number;
  taps: ArrayLike<number>;
  /** The signed k of each output. */
  channels: readonly number[];
  flush?: boolean;
}

/** y_k[m] = Σ_r h[r]·x[mD+o−r]·exp(−j2πk(mD+o−r)/M), term by term in float64, as interleaved complex. */
export function receiverFormula(x: Float32Array, receiver: Receiver): Float64Array[] {
  const { width, paths, decimation, offset = 0, taps, channels, flush = false } = receiver;
  const samples = x.length / width;
  const frames = Math.max(0, Math.ceil((samples + (flush ? taps.length - 1 : 0) - offset) / decimation));
  return channels.map((k) => {
    const angles = Float64Array.from({ length: paths }, (_, n) => (-2 * Math.PI * ((k * n) % paths)) / paths);
    const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
    const y = new Float64Array(2 * frames);
    for (let m = 0; m < frames; m++) {
      for (let r = 0; r < taps.length; r++) {
        const n = m * decimation + offset - r;
        if (n < 0 || n >= samples) continue;
        const re = x[n * width];
        const im = width === 2 ? x[2 * n + 1] : 0;
        y[2 * m] += taps[r] * (re * cosines[n % paths] - im * sines[n % paths]);
        y[2 * m + 1] += taps[r] * (re * sines[n % paths] + im * cosines[n % paths]);
      }
    }
    return y;
  });
}
