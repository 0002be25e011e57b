/** H(z) = Σ b[k]·z^−k / Σ a[k]·z^−k, with a[0] = 1. */
export interface IirSection {
  readonly b: readonly number[];
  readonly a: readonly number[];
}

/** A state this small is cleared before it can become subnormal, which is slow. So is one that is not finite. */
const worthKeeping = (size: number) => size > 1e-35 && size < Infinity;

export const orderOf = ({ a, b }: IirSection): number => Math.max(a.length, b.length) - 1;

/** Whether every pole is inside the unit circle, by the Schur–Cohn recursion. */
export function isStable({ a }: IirSection): boolean {
  for (let p = a; p.length > 1; ) {
    const last = p.length - 1;
    const k = p[last];
    if (!(Math.abs(k) < 1)) return false;
    p = p.slice(0, last).map((value, i) => (value - k * p[last - i]) / (1 - k * k));
  }
  return true;
}

/** Sections in a chain, each in transposed direct form II with its state in float64. */
export class Iir {
  private readonly sections: { b: Float64Array; a: Float64Array }[];
  /** The floats of state for one real signal. */
  readonly size: number;

  constructor(sections: readonly IirSection[]) {
    this.sections = sections.map((section) => {
      const length = Math.max(2, orderOf(section)) + 1;
      const padded = (values: readonly number[]) => Float64Array.from({ length }, (_, k) => values[k] ?? 0);
      return { b: padded(section.b), a: padded(section.a) };
    });
    this.size = this.sections.reduce((sum, { a }) => sum + a.length, 0);
  }

  /** `state` has `size` floats for each of the `width` parts of a sample. */
  filter(y: Float32Array, x: Float32Array, width: number, state: Float64Array): void {
    y.set(x);
    let at = 0;
    for (let part = 0; part < width; part++) {
      for (const { b, a } of this.sections) {
        (a.length === 3 ? secondOrder : anyOrder)(y, part, width, b, a, state.subarray(at));
        at += a.length;
      }
    }
  }
}

function secondOrder(y: Float32Array, first: number, step: number, b: Float64Array, a: Float64Array, s: Float64Array) {
  const b0 = b[0];
  const b1 = b[1];
  const b2 = b[2];
  const a1 = a[1];
  const a2 = a[2];
  let s0 = s[0];
  let s1 = s[1];
  let i = first;
  // A filter at rest stays so through silence, which is most of a squelched band.
  if (s0 === 0 && s1 === 0) for (; i < y.length && y[i] === 0; i += step) y[i] = 0;
  for (; i < y.length; i += step) {
    const x = y[i];
    const out = b0 * x + s0;
    s0 = b1 * x + s1 - a1 * out;
    s1 = b2 * x - a2 * out;
    if (!worthKeeping(Math.abs(s0) + Math.abs(s1))) s0 = s1 = 0;
    y[i] = out;
  }
  s[0] = s0;
  s[1] = s1;
}

function anyOrder(y: Float32Array, first: number, step: number, b: Float64Array, a: Float64Array, s: Float64Array) {
  for (let i = first; i < y.length; i += step) {
    const x = y[i];
    const out = b[0] * x + s[0];
    let size = 0;
    for (let k = 1; k < a.length; k++) {
      s[k - 1] = b[k] * x + s[k] - a[k] * out;
      size += Math.abs(s[k - 1]);
    }
    if (!worthKeeping(size)) s.fill(0, 0, a.length);
    y[i] = out;
  }
}
