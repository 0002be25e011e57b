import type { ArithmeticKernels } from '../../kernels/arithmetic.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples } from '../../stream/samples.js';
import type { StreamSpec } from '../../stream/spec.js';
import type { NewTag } from '../../stream/tags.js';
import { Activity } from './activity.js';

/** Levels are ratios of power. */
export interface SquelchLevels {
  readonly level?: number;
  readonly margin: number;
  readonly hysteresis: number;
  /** In frames. */
  readonly hang: number;
}

export interface SquelchTiming {
  /** Samples in a frame. The rest are in frames. */
  readonly frame: number;
  readonly preRoll: number;
  readonly least: number;
  /** For each channel, where a DC spike would lie, in cycles per sample, and the most power that it can have. */
  readonly spikes: readonly { readonly cycles: number; readonly largest: number }[];
}

/** A channel's floor is at most this many times that of the bundle's quieter channels. */
const FLOOR_SPREAD = 2;
/** What lies this far under the strongest channel may have leaked from it. */
const LEAKAGE = 1e-7;
const RISE_DB_PER_SECOND = 0.5;

/** Frames wait in a ring until it is known whether a transmission starts within the pre-roll after them. */
export class Squelch {
  private readonly ring: readonly { readonly samples: Samples; readonly channels: readonly Float32Array[] }[];
  private readonly silence: Samples;
  private readonly kernels: ArithmeticKernels;
  private readonly buffer: SampleBuffer;
  private readonly gates;
  private readonly floors: Float64Array;
  private readonly tags: NewTag[] = [];
  /** The first frame after the filters upstream have filled. */
  private readonly settled: number;
  private readonly rise: number;
  private taken = 0;
  private given = 0;

  constructor(
    public levels: SquelchLevels,
    private readonly timing: SquelchTiming,
    private readonly spec: StreamSpec,
    workspace: Workspace,
  ) {
    const { frame, preRoll, least, spikes } = timing;
    this.ring = Array.from({ length: preRoll + least }, () => {
      const samples = workspace.buffer(spec.shape).take(frame);
      return { samples, channels: spikes.map((_, c) => samples.channel(c)) };
    });
    this.silence = workspace.buffer(spec.shape).zeros(frame);
    this.kernels = workspace.kernels.arithmetic;
    this.buffer = workspace.buffer(spec.shape);
    this.floors = new Float64Array(spikes.length);
    this.settled = Math.ceil((2 * spec.delay.times(spec.rate).toNumber()) / frame);
    this.rise = 10 ** ((RISE_DB_PER_SECOND * frame) / spec.rate.toNumber() / 10);
    this.gates = spikes.map(({ cycles, largest }) => ({
      activity: new Activity(spec.type === 'complex', largest),
      /** The newest frame as complex samples, with the spike at 0 Hz. */
      turned: cycles !== 0 || spec.type === 'real' ? new Float32Array(2 * frame) : undefined,
      /** Frames of signal in a row. */
      run: 0,
      /** The last frame to pass. */
      until: -1,
      passing: false,
    }));
  }

  process(x: Samples): Samples {
    const { frame } = this.timing;
    const y = this.buffer.take(x.length + frame);
    let written = 0;
    for (let from = 0; from < x.length; ) {
      const piece = x.slice(from, from + frame - (this.taken % frame));
      this.kernels.copyChannels(piece, this.slotOf(this.taken).samples.slice(this.taken % frame));
      from += piece.length;
      this.taken += piece.length;
      if (this.taken % frame > 0) break;
      this.decide(this.taken / frame - 1);
      if (this.taken >= this.ring.length * frame) written += this.give(y, written);
    }
    return y.slice(0, written);
  }

  flush(): Samples {
    const y = this.buffer.take(this.taken - this.given);
    for (let written = 0; written < y.length; ) written += this.give(y, written);
    for (let c = 0; c < this.gates.length; c++) this.setPassing(c, false);
    return y;
  }

  takeTags(): NewTag[] {
    return this.tags.splice(0);
  }

  private slotOf(sample: number) {
    return this.ring[Math.floor(sample / this.timing.frame) % this.ring.length];
  }

  private decide(index: number): void {
    const { level, margin, hysteresis, hang } = this.levels;
    if (level === undefined && index < this.settled) return;
    const { frame, least } = this.timing;
    const newest = this.slotOf(index * frame).channels;
    const frames = this.gates.map(({ turned }, c) =>
      turned && level === undefined ? this.turn(newest[c], turned, c) : newest[c],
    );
    const [lowest, highest] = level === undefined ? this.floorLimits(frames) : [];
    this.gates.forEach((gate, c) => {
      const open = gate.until >= index - 1 && gate.until >= 0;
      const ease = open ? hysteresis : 1;
      const floor = Math.max(lowest ?? 0, Math.min(highest ?? 0, gate.activity.floor));
      const active =
        level === undefined
          ? gate.activity.judge(frames[c], (floor * margin) / ease, this.rise)
          : energyOf(frames[c]) / frame > level / ease;
      gate.run = active ? gate.run + 1 : 0;
      if (gate.run >= (open ? 1 : least)) gate.until = index + hang;
    });
  }

  /** Measures each channel's frame, and gives the least and the most that the bundle allows a floor to be. */
  private floorLimits(frames: readonly Float32Array[]): [number, number] {
    const { gates, floors } = this;
    let strongest = 0;
    let spike = 0;
    let known = 0;
    gates.forEach(({ activity }, c) => {
      activity.measure(frames[c]);
      const { power, floor } = activity;
      if (power > strongest && power < Infinity) strongest = power;
      spike = Math.max(spike, activity.spike);
      // Once it has had time to show noise, a channel with no floor holds a carrier, and says nothing of the others.
      floors[c] = floor === Infinity && power > 0 && activity.isNew ? power : floor;
      if (floors[c] < Infinity) known++;
    });
    const quartile = floors.sort()[Math.max(0, known - 1) >> 2];
    // Where all are about as strong as the quartile, they may all be signals, and each must tell for itself.
    return [
      LEAKAGE * Math.max(strongest, spike),
      strongest > FLOOR_SPREAD * this.levels.margin * quartile ? FLOOR_SPREAD * quartile : Infinity,
    ];
  }

  private turn(x: Float32Array, y: Float32Array, c: number): Float32Array {
    const { width } = this.spec.shape;
    const step = -2 * Math.PI * this.timing.spikes[c].cycles;
    const [stepCos, stepSin] = [Math.cos(step), Math.sin(step)];
    let [cos, sin] = [1, 0];
    for (let n = 0; n < x.length / width; n++) {
      const re = x[width * n];
      const im = width === 2 ? x[2 * n + 1] : 0;
      y[2 * n] = re * cos - im * sin;
      y[2 * n + 1] = re * sin + im * cos;
      const next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
    }
    return y;
  }

  /** Writes the oldest frame, or zeros for it, and gives its length. */
  private give(y: Samples, at: number): number {
    const { frame } = this.timing;
    const length = Math.min(frame, this.taken - this.given);
    const [oldest, output] = [this.slotOf(this.given).samples.slice(0, length), y.slice(at, at + length)];
    this.kernels.copyChannels(this.silence.slice(0, length), output);
    this.gates.forEach(({ until }, c) => {
      const passing = this.given / frame <= until;
      if (passing) this.kernels.copy(oldest.channel(c), output.channel(c));
      this.setPassing(c, passing);
    });
    this.given += length;
    return length;
  }

  private setPassing(c: number, open: boolean): void {
    if (this.gates[c].passing === open) return;
    this.gates[c].passing = open;
    const { index, frequency } = this.spec.channels[c];
    this.tags.push({
      sample: this.given,
      key: 'squelch',
      value: { open, channel: index, frequency: frequency.toNumber() },
    });
  }
}

function energyOf(x: Float32Array): number {
  let energy = 0;
  for (let i = 0; i < x.length; i++) energy += x[i] * x[i];
  return energy;
}
