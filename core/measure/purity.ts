// How much else a spectrum holds besides its tone. All figures are ratios of powers.
import { sumOf } from './levels.js';
import { LOBE_BINS, type Spectrum } from './welch.js';

const HARMONICS = [2, 3, 4, 5, 6, 7, 8, 9, 10];

/** Where the tone is, in fractional bins: the strongest one, or the one at `cycles` a sample. */
export function toneBin(spectrum: Spectrum, cycles?: number): number {
  if (cycles !== undefined) return spectrum.folded(cycles * spectrum.size);
  return spectrum.peak(spectrum.real ? spectrum.bins.slice(LOBE_BINS + 1) : spectrum.bins).bin;
}

/** Whether a tone's lobe is clear of its mirror image's, and so of 0 Hz and half the rate. */
export function isClearOfMirror({ size }: Spectrum, bin: number): boolean {
  return Math.min(Math.abs(bin), size / 2 - Math.abs(bin)) > LOBE_BINS + 0.5;
}

const powerIn = (spectrum: Spectrum, bins: Iterable<number>) => sumOf([...bins].map((bin) => spectrum.at(bin)));

/** The offset of a real signal is left out, as in the testing of converters. */
export function purityOf(spectrum: Spectrum, bin: number) {
  const lobe = spectrum.lobe(bin);
  const hidden = new Set([...lobe, ...(spectrum.real ? spectrum.lobe(0) : [])]);
  const others = spectrum.bins.filter((other) => !hidden.has(other));
  const tone = powerIn(spectrum, lobe);
  // The noise goes on under the hidden bins, at the level of a typical one.
  const floor = Float64Array.from(others, (other) => spectrum.at(other)).sort()[others.length >> 1];
  const harmonics = HARMONICS.flatMap((h) => [h * bin, -h * bin]).flatMap((centre) => spectrum.lobe(centre));
  const secondShows = !hidden.has(spectrum.folded(Math.round(2 * bin)));
  const spur = spectrum.peak(others);
  return {
    sinad: tone / (powerIn(spectrum, others) + floor * hidden.size),
    sfdr: spectrum.peak(lobe).power / spectrum.level(spur.bin, spur.power),
    distortion: secondShows ? powerIn(spectrum, new Set(harmonics.filter((k) => !hidden.has(k)))) / tone : Number.NaN,
  };
}

/** The power at minus the tone's frequency, over the tone's. */
export function imageOf(spectrum: Spectrum, bin: number): number {
  return powerIn(spectrum, spectrum.lobe(-bin)) / powerIn(spectrum, spectrum.lobe(bin));
}
