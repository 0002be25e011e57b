// Tells a signal from the noise of one channel, a frame at a time.

/** The weight of a frame in the running averages. */
const WEIGHT = 0.05;
/** Complex noise has a kurtosis of 2 and no coherence. FM has a kurtosis of 1, and AM a coherence above 2/3. */
const [FLAT_ENVELOPE, COHERENT, ALONG_A_LINE] = [1.4, 0.5, 0.7];
/** Frames that the statistics need before noise can be told from a carrier. */
const FIRST_FRAMES = 3;

export class Activity {
  /** Of the last frame, without a line that has been there since the start. */
  power = 0;
  /** The noise power, which is infinite until noise has been seen. */
  floor = Infinity;
  private frames = 0;
  /** The power at the frequency of a DC spike: in the last frame, and while there is no signal. */
  private line = 0;
  spike = 0;
  private meanRe = 0;
  private meanIm = 0;
  /** Running sums of 1, |x|², |x|⁴, x[n]·conj(x[n − lag]) and x². */
  private readonly moments = new Float64Array(7);

  constructor(
    private readonly isComplex: boolean,
    private readonly largestSpike: number,
  ) {}

  /** Whether it is too early for it to have a floor. */
  get isNew(): boolean {
    return this.frames <= FIRST_FRAMES + 1;
  }

  /** Takes a complex frame in which a spike would lie at 0 Hz. */
  measure(x: Float32Array): void {
    const length = x.length / 2;
    let re = 0;
    let im = 0;
    let energy = 0;
    for (let i = 0; i < x.length; i += 2) {
      re += x[i];
      im += x[i + 1];
      energy += x[i] * x[i] + x[i + 1] * x[i + 1];
    }
    this.power = energy / length;
    if (!Number.isFinite(energy)) return;
    this.line = (re * re + im * im) / length ** 2;
    if (this.frames++ === 0 && this.line < this.largestSpike) this.spike = this.line;
    const isSpike = this.line < 2 * this.spike;
    this.meanRe = isSpike ? re / length : 0;
    this.meanIm = isSpike ? im / length : 0;
    this.power = Math.max(0, this.power - Math.min(this.line, 2 * this.spike));
  }

  /** Whether the frame that was measured holds a signal. `rise` is what the floor grows by under steady noise. */
  judge(x: Float32Array, threshold: number, rise: number): boolean {
    const { power, floor } = this;
    if (!(power > 0 && power < Infinity)) return false;
    const above = power > threshold;
    if ((above || floor === Infinity) && this.hasCarrier(x)) return above || threshold === Infinity;
    if (!above) this.spike += WEIGHT * (this.line - this.spike);
    if (floor === Infinity) this.floor = this.frames > FIRST_FRAMES ? power : floor;
    else if (power < floor / 4) this.floor = 2 * power;
    else this.floor = above ? floor * rise : floor + WEIGHT * (power - floor);
    return above;
  }

  private hasCarrier(x: Float32Array): boolean {
    const { meanRe, meanIm, moments } = this;
    const lag = 2 * (x.length >> 3);
    let second = 0;
    let fourth = 0;
    let lagRe = 0;
    let lagIm = 0;
    let squareRe = 0;
    let squareIm = 0;
    for (let i = lag; i < x.length; i += 2) {
      const re = x[i] - meanRe;
      const im = x[i + 1] - meanIm;
      const earlierRe = x[i - lag] - meanRe;
      const earlierIm = x[i + 1 - lag] - meanIm;
      const power = re * re + im * im;
      second += power;
      squareRe += re * re - im * im;
      squareIm += 2 * re * im;
      fourth += power * power;
      lagRe += re * earlierRe + im * earlierIm;
      lagIm += im * earlierRe - re * earlierIm;
    }
    const count = (x.length - lag) / 2;
    // A step in level is a new signal, of which the sums so far say nothing.
    const step = second / count / (moments[1] / moments[0]);
    const kept = step > 0.1 && step < 10 ? 1 - WEIGHT : 0;
    for (const [k, sum] of [count, second, fourth, lagRe, lagIm, squareRe, squareIm].entries())
      moments[k] = kept * moments[k] + sum;
    const kurtosis = (moments[2] * moments[0]) / moments[1] ** 2;
    // AM whose carrier was taken for a spike leaves values along one line, where complex noise has no direction.
    if (this.isComplex && Math.hypot(moments[5], moments[6]) > ALONG_A_LINE * moments[1]) return true;
    return kurtosis < FLAT_ENVELOPE || Math.hypot(moments[3], moments[4]) > COHERENT * moments[1];
  }
}
