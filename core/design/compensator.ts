// A low-pass at a CIC filter's low rate, whose pass band rises as the CIC's falls.
import { NotMetError } from '../errors.js';
import { requireAffordable } from './effort.js';
import { remez, remezLength } from './remez.js';
import { MagnitudeResponse } from './response.js';
import {
  amplitudeOf,
  type Band,
  type Designed,
  decibelsOf,
  enforcedLimits,
  type Reached,
  reachedInWords,
  type Specification,
  shortfall,
} from './specification.js';
import { finished } from './verified.js';

export interface Cic {
  readonly stages: number;
  readonly rateChange: number;
  readonly differentialDelay: number;
}

/** How much more than the limits is asked for, in dB, until the measurement passes. */
const MARGINS = [0, 0.5, 2, 6];
const LONGEST = 4096;
const POINTS_A_TAP = 16;

/** |sin(πMf) / (RM·sin(πf/R))|^N, with f in cycles per sample at the low rate. */
function cicGain({ stages, rateChange: r, differentialDelay: m }: Cic, f: number): number {
  return f === 0 ? 1 : Math.abs(Math.sin(Math.PI * m * f) / (r * m * Math.sin((Math.PI * f) / r))) ** stages;
}

/** The limits hold for the two filters together, up to half the low rate. */
export function designCompensator(specification: Specification, cic: Cic): Designed & { reached: Reached } {
  const { bands, length } = specification;
  const limits = enforcedLimits(specification);
  const size = length ?? remezLength(specification);
  if (size > LONGEST) {
    throw new NotMetError(`a compensator of ${size} taps is past the limit of ${LONGEST}`, {
      hint: 'Give it a wide transition, and follow it with a sharper filter.',
    });
  }
  requireAffordable(size, MARGINS.length);
  let message = 'the exchange does not converge';
  for (const margin of length === undefined ? MARGINS : [0]) {
    const ripple = limits.ripple && limits.ripple * amplitudeOf(-margin);
    const attenuation = limits.attenuation && limits.attenuation + margin;
    // The stop band takes no credit for the CIC, whose zeros would leave the taps free to soar there.
    const droop = (f: number) => (f < bands[1].from ? cicGain(cic, f) : 1);
    const designed = remez({ ...specification, ripple, attenuation, droop });
    if (!designed) break;
    const taps = finished(designed.taps, specification);
    const reached = measureWith(cic, taps, bands);
    if (shortfall(limits, reached) <= 0) return { ...designed, taps, reached, remarks: ['measured with the CIC'] };
    message = `with the CIC, ${taps.length} taps reach ${reachedInWords(limits, reached)}`;
  }
  throw new NotMetError(message, { hint: 'Try more taps or bits, or move the pass and stop edges apart.' });
}

function measureWith(cic: Cic, taps: Float64Array, [pass, stop]: readonly Band[]): Reached {
  const response = new MagnitudeResponse(taps);
  const levels = ({ from, to }: Band) => {
    const points = Math.ceil(POINTS_A_TAP * taps.length * (to - from)) + 64;
    const frequencies = Array.from({ length: points + 1 }, (_, i) => from + ((to - from) * i) / points);
    return frequencies.map((f) => decibelsOf(response.at(f) * cicGain(cic, f)));
  };
  const passed = levels(pass);
  return { rippleDb: Math.max(...passed) - Math.min(...passed), attenuationDb: -Math.max(...levels(stop)) };
}
