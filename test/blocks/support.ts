/** The complex amplitude at this many cycles per sample, under a Hann window, from sample `from` on. */
export function phasorAt(x, cycles, { width = 2, from = 0 } = {}) {
  const length = x.length / width - from;
  let [re, im] = [0, 0];
  for (let i = 0, n = from; i < length; i++, n++) {
    const weight = (1 - Math.cos((2 * Math.PI * i) / length)) / length;
    const [a, b] = width === 2 ? [x[2 * n], x[2 * n + 1]] : [2 * x[n], 0];
    const [cos, sin] = [Math.cos(2 * Math.PI * cycles * n), Math.sin(2 * Math.PI * cycles * n)];
    re += weight * (a * cos + b * sin);
    im += weight * (b * cos - a * sin);
  }
  return { re, im };
}

export function levelAt(x, cycles, options = {}) {
  const { re, im } = phasorAt(x, cycles, options);
  return 20 * Math.log10(Math.hypot(re, im));
}

/** `length` samples of exp(j2π·cyclesAt(n)), or of its real part. */
export const wave = (length, cyclesAt, width = 2) =>
  Float32Array.from({ length: length * width }, (_, i) =>
    (i % width ? Math.sin : Math.cos)(2 * Math.PI * cyclesAt(Math.floor(i / width))),
  );
