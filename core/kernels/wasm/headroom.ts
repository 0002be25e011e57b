// A product that falls below 2^−126 takes a core several times as long, and loses digits. So filters work on values
// scaled by a power of two and bring their results back down, which changes no bit of an ordinary signal.

export const LARGEST_INPUT = 2 ** 84;
/** Inputs up to that (1.9e25) then stay under 2^124, which leaves a transform room below float32's 2^128. */
const HEADROOM_BITS = 40;
/** The inverse of the scale must be a normal number. */
const MOST_BITS = 100;

/** Where a sinc crosses zero, float64 leaves about 1e-16 of the peak. This share is 277 dB down. */
const RESIDUE = 2 ** -46;

/** Sets to 0 the taps that are mere rounding. No scale could keep their products with a small signal normal. */
export function clearResidues<Taps extends Float32Array | Float64Array>(taps: Taps): Taps {
  let peak = 0;
  for (let r = 0; r < taps.length; r++) peak = Math.max(peak, Math.abs(taps[r]));
  for (let r = 0; r < taps.length; r++) if (Math.abs(taps[r]) < RESIDUE * peak) taps[r] *= 0;
  return taps;
}

/** Σ|h| over every `step`-th tap. */
function gainOf(taps: Float64Array, first = 0, step = 1): number {
  let gain = 0;
  for (let r = first; r < taps.length; r += step) gain += Math.abs(taps[r]);
  return gain;
}

const scaleUnder = (gain: number): number =>
  2 ** Math.max(0, Math.min(MOST_BITS, Math.floor(HEADROOM_BITS - Math.log2(gain))));

/** The factor for a filter each of whose samples is a sum of `inputs` values. Its results are divided by this. */
export const scaleFor = (taps: Float64Array, inputs = 1): number => scaleUnder(gainOf(taps) * inputs);

/** The factor for the input of a transform of this size. */
export const transformScale = (size: number): number => scaleUnder(size);

/** For the input of a transform of this size, and for the weights after it, which have at most this gain. */
function scalesWithWeights(size: number, gain: number): [number, number] {
  const bits = Math.max(0, Math.min(MOST_BITS - HEADROOM_BITS, Math.floor(-Math.log2(gain))));
  return [transformScale(size * Math.max(1, gain)), 2 ** bits];
}

/**
 * For a transmitter's channels and its taps. It sums the channels before it filters, so small taps give them no more
 * room. An output takes only every `interpolation`-th tap.
 */
export function transmitterScales(taps: Float64Array, interpolation: number, channels: number): [number, number] {
  let most = 0;
  for (let phase = 0; phase < Math.min(interpolation, taps.length); phase++) {
    most = Math.max(most, gainOf(taps, phase, interpolation));
  }
  return scalesWithWeights(channels, most);
}

/** For a fast convolution's input and its response. A result is at most size·|x| times the norm of the response. */
export function convolutionScales(response: Float64Array, size: number): [number, number] {
  return scalesWithWeights(size, Math.sqrt(response.reduce((sum, value) => sum + value * value, 0)));
}
