// Tones made and measured in float64, by their formulas.
export function tones(list, rate, length, real = false) {
  const x = new Float32Array(real ? length : 2 * length);
  for (const { frequency, amplitude = 1 } of list) {
    for (let n = 0; n < length; n++) {
      const angle = 2 * Math.PI * (((frequency / rate) * n) % 1);
      x[real ? n : 2 * n] += amplitude * Math.cos(angle);
      if (!real) x[2 * n + 1] += amplitude * Math.sin(angle);
    }
  }
  return x;
}

/** The power in dB and the frequency in Hz of complex samples, once the filters have filled. */
export function measure(y, rate, delay) {
  const [from, to] = [Math.ceil(2 * delay * rate) + 8, y.length / 2];
  if (to - from < 16) throw new Error(`only ${to - from} samples are left to measure`);
  let [energy, re, im] = [0, 0, 0];
  for (let n = from; n < to; n++) {
    energy += y[2 * n] ** 2 + y[2 * n + 1] ** 2;
    re += y[2 * n] * y[2 * n - 2] + y[2 * n + 1] * y[2 * n - 1];
    im += y[2 * n + 1] * y[2 * n - 2] - y[2 * n] * y[2 * n - 1];
  }
  return { level: 10 * Math.log10(energy / (to - from)), frequency: (Math.atan2(im, re) * rate) / (2 * Math.PI) };
}

/** Uniform in [0, 1), from a seed. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    return ((mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61))) >>> 0) / 2 ** 32;
  };
}

export function noise(length, seed = 1) {
  const random = seeded(seed);
  return Float32Array.from({ length: 2 * length }, () => random() - 0.5);
}
