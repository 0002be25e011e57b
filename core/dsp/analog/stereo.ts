// The FM stereo multiplex of ITU-R BS.450: 0.9·((L + R)/2 + (L − R)/2·sin 2θ) + 0.1·sin θ, with θ at 19 kHz.

export const PILOT = 19_000;
export const PILOT_LEVEL = 0.1;
export const AUDIO_LEVEL = 0.9;

/** The loop is corrected once a frame. A Hann window this long keeps out audio 4 kHz from the pilot. */
const FRAME_SECONDS = 0.002;
const [PROPORTIONAL, INTEGRAL] = [0.2, 0.015];
const RANGE_HERTZ = 20;
const WEAKEST_PILOT = 0.01;
/** The mean cosine of the phase error at which stereo starts and stops, and the weight of a frame in that mean. */
const [LOCKED, UNLOCKED, LOCK_WEIGHT] = [0.7, 0.4, 0.1];

/** Gives x·(1 ± 2·sin 2θ), whose audio bands are L and R. With no pilot, both are x. */
export class StereoDecoder {
  private readonly window: Float64Array;
  private at = 0;
  /** At the start of the frame, in radians. */
  private phase = 0;
  /** Of the pilot from 19 kHz, in radians per sample. */
  private drift = 0;
  private lock = 0;
  private stereo = false;
  private cos = 1;
  private sin = 0;
  private inPhase = 0;
  private quadrature = 0;

  constructor(private readonly rate: number) {
    const length = Math.round(FRAME_SECONDS * rate);
    const weight = (n: number) => (4 / length) * Math.sin((Math.PI * (n + 0.5)) / length) ** 2;
    this.window = Float64Array.from({ length }, (_, n) => weight(n));
  }

  decode(left: Float32Array, right: Float32Array, x: Float32Array): void {
    const { window } = this;
    for (let n = 0; n < x.length; ) {
      const step = (2 * Math.PI * PILOT) / this.rate + this.drift;
      const stepCos = Math.cos(step);
      const stepSin = Math.sin(step);
      const depth = this.stereo ? 4 : 0;
      let { cos, sin, inPhase, quadrature, at } = this;
      for (const end = Math.min(x.length, n + window.length - at); n < end; n++) {
        const value = x[n];
        const weighted = value * window[at++];
        inPhase += weighted * sin;
        quadrature += weighted * cos;
        const difference = depth * sin * cos * value;
        left[n] = value + difference;
        right[n] = value - difference;
        const next = cos * stepCos - sin * stepSin;
        sin = sin * stepCos + cos * stepSin;
        cos = next;
      }
      Object.assign(this, { cos, sin, inPhase, quadrature, at });
      if (at === window.length) this.correct(step);
    }
  }

  private correct(step: number): void {
    const { length } = this.window;
    const heard = Math.hypot(this.inPhase, this.quadrature) > WEAKEST_PILOT;
    const error = (heard && Math.atan2(this.quadrature, this.inPhase)) || 0;
    this.lock += LOCK_WEIGHT * ((heard ? Math.cos(error) : -1e-3) - this.lock);
    this.stereo = this.lock > (this.stereo ? UNLOCKED : LOCKED);
    // Until it locks, the loop takes the whole error at once and leaves its frequency alone.
    const range = (2 * Math.PI * RANGE_HERTZ) / this.rate;
    this.drift = this.stereo ? Math.max(-range, Math.min(range, this.drift + (INTEGRAL * error) / length)) : 0;
    this.phase = (this.phase + step * length + (this.stereo ? PROPORTIONAL : 1) * error) % (2 * Math.PI);
    this.cos = Math.cos(this.phase);
    this.sin = Math.sin(this.phase);
    this.at = this.inPhase = this.quadrature = 0;
  }
}

/**
 * A difference of phases has the gain sin(ω/2)/(ω/2) of a true derivative: 0.96 at 38 kHz in 240 kS/s, which alone
 * would hold the separation to 34 dB. These taps have that gain, or its inverse, by the series of asin(s)/s in
 * s² = sin²(ω/2), which is the filter [−1/4, 1/2, −1/4].
 */
export function droopTaps(inverse: boolean, terms = 8): number[] {
  const series = [1];
  const reciprocal = [1];
  for (let k = 1; k < terms; k++) {
    series.push((series[k - 1] * (2 * k - 1) ** 2) / (2 * k * (2 * k + 1)));
    reciprocal.push(-reciprocal.reduce((sum, value, i) => sum + value * series[k - i], 0));
  }
  const [highest, ...lower] = (inverse ? series : reciprocal).reverse();
  return lower.reduce(
    (taps, term) =>
      Array.from({ length: taps.length + 2 }, (_, n) => {
        const product = (taps[n - 1] ?? 0) / 2 - ((taps[n] ?? 0) + (taps[n - 2] ?? 0)) / 4;
        return 2 * n === taps.length + 1 ? product + term : product;
      }),
    [highest],
  );
}
