// Equiripple filters: the weights, the length, and what to do where the plain exchange gives a poor filter.
import { exchange } from './exchange.js';
import { padded } from './shapes.js';
import { shortest } from './shortest.js';
import {
  amplitudeOf,
  type Band,
  centreOf,
  DEFAULT_ATTENUATION,
  DEFAULT_RIPPLE,
  type Designed,
  decibelsOf,
  deviationOf,
  type Limits,
  measure,
  narrowestTransition,
  needsOddLength,
  peaksBetweenBands,
  type Specification,
} from './specification.js';

export interface RemezSpecification extends Specification {
  /** The gain of a fixed filter that follows, which the taps make up for. */
  droop?(frequency: number): number;
}

// Kaiser's rule for equiripple filters: the mean depth of the two errors is 13 dB + 14.6 dB · transition · taps.
const BASE_DB = 13;
const DB_PER_CYCLE = 14.6;
/** Mean depths that a filter with taps to spare is designed to. Much past the first, float64 cannot level the error. */
const DEPTHS_DB = [180, 150, 120];
/** Side lobes stop falling here, far under what float32 samples can show. */
const FLOOR_DB = 180;
/** Covers the exchange's own tolerance. */
const MARGIN_DB = 0.02;
/** How far a limit that was left out gives way to the one that was given. */
const LOOSEST = { ripple: 1, attenuation: 20 };
/** With a length and no limits, the stop band has the customary ten times the weight of the pass band. */
const TEN_TO_ONE = { ripple: 0.17, attenuation: 60 };
export const DB_AN_OCTAVE = decibelsOf(2);

function deviations({ ripple = DEFAULT_RIPPLE, attenuation = DEFAULT_ATTENUATION }: Limits) {
  const pass = deviationOf(ripple);
  // Attenuation counts from the gain at one frequency, which may be at the bottom of a ripple.
  return { pass, stop: amplitudeOf(-attenuation) * Math.max(0.5, 1 - pass) };
}

const lengthAt = (depthDb: number, bands: readonly Band[]) =>
  Math.max(3, Math.ceil((depthDb - BASE_DB) / (DB_PER_CYCLE * narrowestTransition(bands))) + 1);

/** An estimate of the taps that an equiripple filter needs. */
export function remezLength(specification: Specification): number {
  const { pass, stop } = deviations(specification);
  return lengthAt(-decibelsOf(pass * stop) / 2, specification.bands);
}

/** Undefined if the exchange does not converge. The taps are not yet scaled, nor judged against the limits. */
export function remez(specification: RemezSpecification): Designed | undefined {
  const { bands, length } = specification;
  const design = (chosen: readonly Band[]) => {
    const wanted = { ...specification, bands: chosen };
    return length === undefined ? withOpenLength(wanted) : withLength(wanted, length);
  };
  if (bands.length === 2) return design(bands);

  // Nothing holds the response in a transition that is wider than it need be, and it can soar there.
  const plain = design(bands);
  const measured = plain && measure(plain.taps, bands);
  if (measured && !peaksBetweenBands(measured)) return plain;
  const even = design(withEqualTransitions(bands));
  if (!even) return plain;
  const fault = measured
    ? `the gain peaks at +${measured.transitionPeakDb.toFixed(1)} dB between the bands`
    : 'the exchange does not converge';
  const remark = `with the edges as given ${fault}, so every transition was made as narrow as the narrowest`;
  const left = measure(even.taps, bands);
  const still = peaksBetweenBands(left) ? [`a peak of +${left.transitionPeakDb.toFixed(2)} dB remains`] : [];
  return { ...even, remarks: [remark, ...still, ...(even.remarks ?? [])] };
}

function withEqualTransitions(bands: readonly Band[]): Band[] {
  const width = narrowestTransition(bands);
  return bands.map((band, i) =>
    band.pass
      ? band
      : { ...band, from: i > 0 ? bands[i - 1].to + width : 0, to: bands[i + 1] ? bands[i + 1].from - width : 0.5 },
  );
}

function withOpenLength(specification: RemezSpecification): Designed | undefined {
  const { bands } = specification;
  const estimate = remezLength(specification);
  if (estimate > lengthAt(DEPTHS_DB[0] + 20, bands)) return undefined;
  const tapsADecibel = 1 / (DB_PER_CYCLE * narrowestTransition(bands));
  const search = { estimate, tapsADecibel, most: 2 * estimate + 32, oddOnly: needsOddLength(bands) };
  const found = shortest(search, (length) => solve(specification, length));
  return found && { taps: found.taps, method: 'remez' };
}

function withLength(specification: RemezSpecification, length: number): Designed | undefined {
  const depths = DEPTHS_DB.map((depth) => lengthAt(depth, specification.bands));
  const lengths = depths.map((most) => Math.min(length, most + (Math.abs(length - most) % 2)));
  for (const used of new Set(lengths)) {
    const taps = favouringGivenLimit(specification, used);
    if (!taps) continue;
    const remark = `these edges need only ${used} taps to reach the limits of float64, so those are padded with zeros`;
    return { taps: padded(taps, length), method: 'remez', remarks: used < length ? [remark] : [] };
  }
  return undefined;
}

/** If only one limit is given and the usual weights miss it, the other band gives up just enough. */
function favouringGivenLimit(specification: RemezSpecification, length: number): Float64Array | undefined {
  const { ripple, attenuation } = specification;
  if (ripple === undefined && attenuation === undefined)
    return solve({ ...specification, ...TEN_TO_ONE }, length)?.taps;
  const usual = solve(specification, length);
  if (!usual || usual.missing <= 0 || (ripple !== undefined && attenuation !== undefined)) return usual?.taps;
  const eased = (part: number) => ({
    ...specification,
    ripple: ripple ?? DEFAULT_RIPPLE * (LOOSEST.ripple / DEFAULT_RIPPLE) ** part,
    attenuation: attenuation ?? DEFAULT_ATTENUATION + (LOOSEST.attenuation - DEFAULT_ATTENUATION) * part,
  });
  let best = solve(eased(1), length);
  if (!best || best.missing > 0) return usual.taps;
  for (let part = 0.5, step = 0.25; step > 1 / 128; step /= 2) {
    const tried = solve(eased(part), length);
    if (tried && tried.missing <= 0) best = tried;
    part += best === tried ? -step : step;
  }
  return best.taps;
}

/** The weights make an error of 1 just meet the limits. */
function solve(specification: RemezSpecification, length: number) {
  const { falloff = 0, droop } = specification;
  const bands = withRoomAtEnds(specification.bands);
  const { pass, stop } = deviations(specification);
  const steepest = Math.max(1, stop * amplitudeOf(FLOOR_DB));
  const weight = (frequency: number, band: number) => {
    if (bands[band].pass) return 1 / pass;
    if (falloff === 0) return 1 / stop;
    return Math.min(steepest, remoteness(frequency, bands, band) ** (falloff / DB_AN_OCTAVE)) / stop;
  };
  const result = exchange({ length, bands, weight, droop });
  return result && { taps: result.taps, missing: decibelsOf(result.error) + MARGIN_DB };
}

/** A stop band that starts at half the sample rate is a single point, and the exchange needs an interval. */
function withRoomAtEnds(bands: readonly Band[]): Band[] {
  const room = narrowestTransition(bands) / 100;
  return bands.map((band) => ({ ...band, from: Math.min(band.from, 0.5 - room), to: Math.max(band.to, room) }));
}

/** The distance from the centre of the nearer pass band, as a multiple of that at the stop band's edge. */
function remoteness(frequency: number, bands: readonly Band[], band: number): number {
  const beside = (passing: Band | undefined, edge: number) => {
    if (!passing) return Infinity;
    const centre = centreOf(passing);
    return (frequency - centre) / (edge - centre);
  };
  return Math.min(beside(bands[band - 1], bands[band].from), beside(bands[band + 1], bands[band].to));
}
