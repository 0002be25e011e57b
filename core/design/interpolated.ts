// A long, narrow low-pass from a short Remez design: H(z) = G(z^R)·B(z), where B is a cascade of running means of R
// samples. Their zeros fall on the images of G's pass band, and G is designed to make up for their droop.
import { DB_AN_OCTAVE, remez } from './remez.js';
import { padded, symmetric } from './shapes.js';
import {
  DEFAULT_ATTENUATION,
  type Designed,
  decibelsOf,
  lowpassBands,
  lowpassEdges,
  type Specification,
} from './specification.js';

/** G has at least this many taps, so that B's length is a small part of the whole. */
const SHORT_LENGTH = 200;
/** G's stop edge stays under this, so that each running mean takes 17 dB or more off the images. */
const HIGHEST_EDGE = 0.125;

/** The R for a filter of about this length: 1 if it cannot be interpolated. */
export function interpolationFactor({ bands }: Specification, length: number): number {
  const edges = lowpassEdges(bands);
  return edges ? Math.max(1, Math.floor(Math.min(length / SHORT_LENGTH, HIGHEST_EDGE / edges.stopband))) : 1;
}

/** For a low-pass. `depth` is about the attenuation that the length allows, in dB. */
export function interpolatedRemez(specification: Specification, factor: number, depth = 0): Designed | undefined {
  const { bands, length, attenuation = DEFAULT_ATTENUATION, falloff = 0 } = specification;
  const edges = { passband: bands[0].to * factor, stopband: bands[1].from * factor };
  const imageDb = decibelsOf(Math.sin((Math.PI * (1 - edges.stopband)) / factor) / Math.sin(Math.PI * bands[1].from));
  const order = Math.ceil(Math.max(attenuation, depth) / imageDb + falloff / DB_AN_OCTAVE);
  const widths: number[] = Array(order).fill(factor);
  const spread = order * (factor - 1);
  const short = length && Math.floor((length - 1 - spread) / factor) + 1;
  if (short !== undefined && short < 3) return undefined;
  // Zeros are added in pairs, so an odd tap left over goes to one more mean.
  if (length && short && (length - 1 - spread - (short - 1) * factor) % 2) widths.push(2);

  const droop = (frequency: number) => {
    const angle = (Math.PI * frequency) / factor;
    return angle === 0 ? 1 : widths.reduce((gain, n) => (gain * Math.sin(n * angle)) / (n * Math.sin(angle)), 1);
  };
  const model = remez({ ...specification, bands: lowpassBands(edges), length: short, droop });
  if (!model) return undefined;
  let taps: Float64Array = new Float64Array((model.taps.length - 1) * factor + 1);
  for (const [n, tap] of model.taps.entries()) taps[n * factor] = tap;
  for (const width of widths) taps = runningMean(taps, width);
  return {
    taps: padded(taps, length ?? taps.length),
    method: 'interpolated remez',
    remarks: [`a Remez design of ${model.taps.length} taps was interpolated by ${factor}, which is far quicker`],
  };
}

/** Of symmetric taps. `symmetric` asks for the first half in order. */
function runningMean(taps: Float64Array, width: number): Float64Array {
  let [n, sum] = [0, 0];
  return symmetric(taps.length + width - 1, () => {
    sum += (taps[n] ?? 0) - (n >= width ? taps[n - width] : 0);
    n++;
    return sum / width;
  });
}
