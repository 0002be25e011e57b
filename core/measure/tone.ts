// A tone's amplitude, frequency and phase, from the windowed transform of each segment at one frequency.
import { maximize } from '../design/maximize.js';
import { Fourier } from '../dsp/fourier.js';
import type { Samples, Shape } from '../stream/samples.js';
import { Frames } from './frames.js';
import { wrapped } from './levels.js';
import { toneBin } from './purity.js';
import { hopOf, Spectrum, Taper } from './welch.js';

const TURN = 2 * Math.PI;
const SEARCH_STEPS = 30;

export interface Tone {
  /** The square of its amplitude. */
  readonly power: number;
  /** A sample. */
  readonly cycles: number;
  /** At the first sample. */
  readonly phase: number;
  /** The bins of a segment between it and 0 Hz or half the rate. */
  readonly clearance: number;
}

/**
 * Σ y[n]·z^n with z = exp(−j2π·cycles), by Horner's rule in z². Each step waits for the one before, so it takes two
 * samples.
 */
function transformAt(y: Float64Array, cycles: number): { size: number; angle: number } {
  const cos = Math.cos(TURN * cycles);
  const sin = -Math.sin(TURN * cycles);
  const cos2 = Math.cos(2 * TURN * cycles);
  const sin2 = -Math.sin(2 * TURN * cycles);
  const paired = y.length - (y.length % 4);
  let re = paired < y.length ? y[paired] : 0;
  let im = paired < y.length ? y[paired + 1] : 0;
  for (let i = paired - 4; i >= 0; i -= 4) {
    const pairRe = y[i] + y[i + 2] * cos - y[i + 3] * sin;
    const pairIm = y[i + 1] + y[i + 2] * sin + y[i + 3] * cos;
    const next = re * cos2 - im * sin2 + pairRe;
    im = re * sin2 + im * cos2 + pairIm;
    re = next;
  }
  return { size: Math.hypot(re, im), angle: Math.atan2(im, re) };
}

function strongestIn(y: Float64Array, real: boolean): number {
  const size = y.length / 2;
  const bins = new Fourier(size).forward(y);
  const powers = Float64Array.from({ length: size }, (_, k) => bins[2 * k] ** 2 + bins[2 * k + 1] ** 2);
  const bin = toneBin(new Spectrum(powers, real));
  return maximize((at) => transformAt(y, at / size).size, bin - 0.5, bin + 0.5, SEARCH_STEPS).at / size;
}

/** One channel's tone from segment to segment. A line through its unwrapped phases refines the frequency. */
class Track {
  private segments = 0;
  private energy = 0;
  private phase = 0;
  private phaseSum = 0;
  private phaseMoment = 0;
  private cycles?: number;

  constructor(
    private readonly real: boolean,
    private readonly given?: number,
  ) {
    this.cycles = given;
  }

  add(y: Float64Array, start: number): void {
    this.cycles ??= strongestIn(y, this.real);
    const { size, angle } = transformAt(y, this.cycles);
    this.phase += wrapped(angle - TURN * this.cycles * start - this.phase, TURN);
    this.energy += size ** 2;
    this.phaseSum += this.phase;
    this.phaseMoment += this.segments++ * this.phase;
  }

  tone(size: number): Tone {
    const { segments: n, cycles = Number.NaN, real } = this;
    const middle = (n - 1) / 2;
    const fits = n > 1 && this.given === undefined;
    const drift = fits ? (12 * (this.phaseMoment - middle * this.phaseSum)) / (n * (n * n - 1) * hopOf(size)) : 0;
    return {
      power: ((real && cycles !== 0 ? 4 : 1) * this.energy) / n,
      cycles: cycles + drift / TURN,
      phase: this.phaseSum / n - drift * (middle * hopOf(size) + (size - 1) / 2),
      clearance: size * Math.abs(wrapped(cycles, 0.5)),
    };
  }
}

export class ToneMeter {
  private readonly frames: Frames;
  private readonly tracks: Track[];
  private readonly taper: Taper;
  private readonly newTracks: () => Track[];

  /** Without `cycles`, each channel's tone is the strongest of its first segment. */
  constructor(shape: Shape, size: number, cycles?: readonly number[]) {
    this.frames = new Frames(shape, size, hopOf(size));
    this.taper = new Taper(size);
    this.newTracks = () => Array.from({ length: shape.channels }, (_, c) => new Track(shape.width === 1, cycles?.[c]));
    this.tracks = this.newTracks();
  }

  add(x: Samples): void {
    for (const frame of this.frames.of(x)) this.addSegment(frame);
  }

  /** The tones so far. A stream shorter than a segment is taken as one. */
  finish(): Tone[] {
    const { start, rest } = this.frames;
    if (start > 0) return this.tracks.map((track) => track.tone(this.taper.size));
    const taper = new Taper(rest.length);
    return this.newTracks().map((track, c) => {
      track.add(taper.of(rest, c), 0);
      return track.tone(taper.size);
    });
  }

  private addSegment(segment: Samples): void {
    for (const [c, track] of this.tracks.entries()) track.add(this.taper.of(segment, c), this.frames.start);
  }
}
