// docs/reference/fixed-point.md in BigInt, formula by formula. A signal is a list of [I, Q] or of [value].
const mod = (a, m) => ((a % m) + m) % m;
const floorOver = (a, d) => (a - mod(a, d)) / d;
const range = (length) => Array.from({ length: Math.max(0, length) }, (_, i) => i);
const sum = (terms) => terms.reduce((a, b) => a + b, 0n);
const round = (v) => BigInt(Math.floor(v + 0.5));

/** Q(2^exponent·whole, bits), which counts its overflows by `stage`. */
export function quantizing({ rounding = 'nearest', overflow = 'clip' }) {
  const counts = { output: 0, paths: 0, fft: 0 };
  const Q = (whole, exponent, bits, stage = 'output') => {
    const [a, d] = exponent < 0 ? [whole, 2n ** BigInt(-exponent)] : [whole * 2n ** BigInt(exponent), 1n];
    const nearest = floorOver(2n * a + d, 2n * d);
    const even = 2n * mod(a, d) === d ? nearest - mod(nearest, 2n) : nearest;
    const r = { nearest, even, floor: floorOver(a, d), zero: a / d }[rounding];
    const half = 2n ** BigInt(bits - 1);
    if (r >= -half && r < half) return r;
    counts[stage]++;
    return overflow === 'wrap' ? mod(r + half, 2n * half) - half : r < 0n ? -half : half - 1n;
  };
  return { Q, counts };
}

function tapsOf(h, bits) {
  const half = 2n ** BigInt(bits - 1);
  if (h.every((tap) => tap === 0)) return { H: h.map(() => 0n), s: bits - 1 };
  for (let s = 100; ; s--) {
    const H = h.map((tap) => round(tap * 2 ** s));
    if (H.every((word) => word >= -half && word < half)) return { H, s };
  }
}

const phasor = (i, N, c) => [Math.cos, Math.sin].map((part) => round(2 ** (c - 2) * part((2 * Math.PI * i) / N)));
const times = ([a, b = 0n], [c, d]) => [a * c - b * d, a * d + b * c];

const frames = (N, L, { interpolation: U = 1, decimation: D = 1, offset = 0, flush }) =>
  range(Math.ceil((N * U + (flush ? L - 1 : 0) - offset) / D)).map((m) => m * D + offset);

function filtered(x, H, exponent, params, Q) {
  const u = (t, part) => x[t / (params.interpolation ?? 1)]?.[part] ?? 0n;
  return frames(x.length, H.length, params).map((t) =>
    x[0].map((_, part) => Q(sum(H.map((tap, r) => tap * u(t - r, part))), exponent, params.bits)),
  );
}

// Each model takes one channel's words, their length, the block's parameters and Q, and gives a list of channels.

const quantizer = (x, B, { bits }, Q) => [x.map((parts) => parts.map((w) => Q(w, bits - B, bits)))];

function fixedFir(x, B, params, Q) {
  const { H, s } = tapsOf(params.taps, params.tapBits);
  return [filtered(x, H, params.bits - B - s, params, Q)];
}

function cic(x, B, params, Q) {
  const { stages, decimation = 1, interpolation = 1, differentialDelay = 1 } = params;
  const RM = decimation * interpolation * differentialDelay;
  let C = [1n];
  for (const _ of range(stages)) C = range(C.length + RM - 1).map((n) => sum(C.slice(Math.max(0, n - RM + 1), n + 1)));
  let g = 0;
  while (2n ** BigInt(g) < BigInt(RM) ** BigInt(stages) / BigInt(interpolation)) g++;
  return [filtered(x, C, params.bits - B - g, params, Q)];
}

/** The frequency and `fs` are whole numbers. */
function fixedMixer(x, B, { frequency, direction, phaseBits, tableBits, oscillatorBits, bits }, Q, fs) {
  const [P, T] = [phaseBits, tableBits].map(BigInt);
  return [frequency].flat().map((hertz) => {
    const f = BigInt(direction === 'up' ? hertz : -hertz);
    const K = mod(floorOver(2n * 2n ** P * f + BigInt(fs), 2n * BigInt(fs)), 2n ** P);
    return x.map((sample, n) => {
      const W = phasor(Number(mod(K * BigInt(n), 2n ** P) / 2n ** (P - T)), 2 ** tableBits, oscillatorBits);
      return times(sample, W).map((part) => Q(part, bits - B - oscillatorBits + 2, bits));
    });
  });
}

function fixedChannelizer(x, B, params, Q) {
  const { paths: M, pathBits, fftBits, twiddleBits, guardBits, bits, channels } = params;
  const { H, s } = tapsOf(params.taps, params.tapBits);
  const b = (N) => (N === 1 ? pathBits : N === M ? bits : fftBits);
  const e = (N) => b(N) - 1 + (N === M ? 0 : Math.floor(Math.log2(M / N)) - guardBits);
  const transform = (z) => {
    const N = z.length;
    if (N === 1) return z;
    const p = range(N + 1).find((factor) => factor > 1 && N % factor === 0);
    const A = range(p).map((q) => transform(z.filter((_, i) => i % p === q)));
    return (N === M ? channels.map((k) => mod(k, M)) : range(N)).map((k) => {
      const terms = A.map((Aq, q) => times(Aq[k % (N / p)], phasor(((q * k * M) / N) % M, M, twiddleBits)));
      const exponent = e(N) - e(N / p) - twiddleBits + 2;
      return [0, 1].map((part) => Q(sum(terms.map((term) => term[part])), exponent, b(N), N < M ? 'fft' : 'output'));
    });
  };
  const outputs = frames(x.length, H.length, params).map((t) => {
    const a = range(M).map((r) =>
      [0, 1].map((part) => {
        const terms = H.flatMap((tap, n) => (n % M === r ? [tap * (x[t - n]?.[part] ?? 0n)] : []));
        return Q(sum(terms), e(1) - (B - 1) - s, b(1), 'paths');
      }),
    );
    return transform(range(M).map((i) => a[(i + t) % M]));
  });
  return channels.map((_, k) => outputs.map((frame) => frame[k]));
}

export const MODELS = { quantizer, fixedFir, cic, fixedMixer, fixedChannelizer };
