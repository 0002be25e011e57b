import { sinc, symmetric, withUnitSum } from './shapes.js';

/** A root-raised-cosine pulse, centred on (length − 1)/2. Its taps sum to 1. */
export function rootRaisedCosine(length: number, samplesPerSymbol: number, rolloff: number): Float64Array {
  return withUnitSum(symmetric(length, (distance) => pulse(distance / samplesPerSymbol, rolloff)));
}

/**
 * The pulse, t symbols from its centre: one term for the flat part of the spectrum and two for the roll-off.
 * Unlike the usual quotient, this form has no 0/0 at t = 0 or t = 1/(4·rolloff), and loses no digits near them.
 */
function pulse(t: number, rolloff: number): number {
  const skirt = (shift: number) => sinc(rolloff * t + shift) * Math.cos(Math.PI * (t + shift));
  return (1 - rolloff) * sinc((1 - rolloff) * t) + rolloff * (skirt(0.25) + skirt(-0.25));
}
