import { packetLine } from '../../../../api/run/packet-line.js';
import { toDecibels } from '../../../../core/measure/levels.js';
import type { Chunk } from '../../../../core/stream/chunk.js';
import type { Packet } from '../../../../core/stream/packets.js';
import { Samples } from '../../../../core/stream/samples.js';
import type { StreamSpec } from '../../../../core/stream/spec.js';
import { isRetune, type Retune, type Tag } from '../../../../core/stream/tags.js';
import { channelAxis } from '../../../report/sections/signals.js';
import { eyeOf, leastForEye } from '../../../report/watch/eye.js';
import type { Frame, Plot, Trace, Watched } from './messages.js';
import { PowerMeter, SpectrumMeter, Tail } from './meters.js';

const SHOWN = { samples: 256, symbols: 400, packets: 200, characters: 400 };
const SEGMENT = { least: 64, most: 1024 };
/** Samples per symbol for which an eye is drawn. */
const PERIOD = { least: 1.5, most: 128 };

export interface Stream {
  readonly spec: StreamSpec;
  /** Samples per symbol, if a block says. */
  readonly period?: number;
  /** Seconds, if the sources know. */
  readonly duration?: number;
}

const hasEye = ({ spec, period = 0 }: Stream) =>
  spec.type !== 'bits' && period >= PERIOD.least && period <= PERIOD.most;

function offeredBy(stream: Stream): Plot[] {
  const type: string = stream.spec.type;
  if (type === 'packets') return ['packets'];
  if (type === 'bits') return ['time'];
  const symbols: Plot[] = [
    ...(type === 'complex' ? ['constellation' as const] : []),
    ...(hasEye(stream) ? ['eye' as const] : []),
  ];
  return ['spectrum', 'waterfall', 'time', ...symbols, 'sound'];
}

function usualFor({ spec, period }: Stream, offered: readonly Plot[]): Plot[] {
  if (offered.length === 1) return [...offered];
  if (period === 1) return [spec.type === 'complex' ? 'constellation' : 'time'];
  return spec.channels.length > 1 ? ['spectrum'] : ['spectrum', spec.type === 'complex' ? 'waterfall' : 'time'];
}

/** Reduces the chunks on one edge to frames. It keeps nothing of a chunk, and its memory does not grow. */
export class Scope {
  readonly plots: readonly Plot[];
  readonly position: number;
  private readonly offered: readonly Plot[];
  private readonly tail: Tail;
  private readonly powers?: PowerMeter;
  private spectrum?: SpectrumMeter;
  private frequency: number;
  private packets: Packet[] = [];
  private count = 0;
  private end = 0;
  private isFresh = true;

  constructor(
    private readonly stream: Stream,
    { kinds, position }: Watched,
    /** The stream's centres in Hz as they are now, since it may be watched only after a retune. */
    centres: readonly number[],
  ) {
    const { channels, shape } = stream.spec;
    this.offered = offeredBy(stream);
    const usual = usualFor(stream, this.offered);
    const wanted = kinds.flatMap((kind) => (kind === 'auto' ? usual : kind));
    const plots = this.offered.filter((plot) => wanted.includes(plot));
    this.plots = plots.length > 0 ? plots : usual;
    this.position = Math.min(
      channels.length - 1,
      position ??
        Math.max(
          0,
          channels.findIndex(({ index }) => index === 0),
        ),
    );
    this.frequency = centres[this.position];
    const symbols = this.shows('constellation', 'eye')
      ? SHOWN.symbols * (hasEye(stream) ? (stream.period ?? 1) : 1)
      : 0;
    this.tail = new Tail({ ...shape, channels: 1 }, Math.max(SHOWN.samples, Math.ceil(2 * symbols)));
    if (channels.length > 1 && !this.shows('packets')) this.powers = new PowerMeter(shape);
  }

  add(x: Chunk): void {
    this.isFresh = true;
    this.count += x.packets.length;
    if (x.packets.length > 0) this.packets = [...this.packets, ...x.copy().packets].slice(-SHOWN.packets);
    const retune = x.tags.findLast((tag): tag is Tag & { value: Retune } => isRetune(tag));
    const { index } = this.stream.spec.channels[this.position];
    this.frequency = retune?.value.channels.find((each) => each.index === index)?.frequency ?? this.frequency;
    if (x.length === 0) return;
    this.powers?.add(x);
    const own = new Samples(x.channel(this.position), { channels: 1, width: x.width });
    this.tail.add(own);
    this.end = x.start + x.length;
    if (!this.shows('spectrum', 'waterfall')) return;
    // No segment may hold samples from both sides of a retune.
    if (retune || !this.spectrum) this.spectrum = new SpectrumMeter(own, this.segment);
    this.spectrum.add(own.slice(Math.max(0, (retune?.sample ?? 0) - x.start)));
  }

  /** Nothing if no chunk has come since the last. At the stream's end, `isLast` leaves out a filter's emptying. */
  frame(isLast = false): Frame | undefined {
    if (!this.isFresh && !isLast) return undefined;
    this.isFresh = false;
    const { offered, plots, position, end, stream } = this;
    const { type, channels } = stream.spec;
    const { index } = channels[position];
    const channel = { position, index, frequency: this.frequency };
    const [rate, time] = [stream.spec.rate.toNumber(), stream.spec.timeOf(end)];
    const about = { type, rate, channels: channels.length, channel, offered, plots, time };
    if (this.shows('packets')) {
      const lines = this.packets.splice(0).map((packet) => packetLine(packet).slice(0, SHOWN.characters));
      return { ...about, packets: { lines, count: this.count } };
    }
    if (end === 0) return about;
    return {
      ...about,
      powers: this.powerTrace(),
      spectrum: this.spectrumTrace(rate),
      samples: this.shows('time') ? this.sampleTrace(rate) : undefined,
      ...(this.shows('constellation', 'eye') && this.symbols(isLast)),
    };
  }

  private shows(...plots: Plot[]): boolean {
    return plots.some((plot) => this.plots.includes(plot));
  }

  /** No more than an eighth of a second, or of the signal. */
  private get segment(): number {
    const { spec, duration = 1 } = this.stream;
    const fitting = 2 ** Math.floor(Math.log2((spec.rate.toNumber() * Math.min(1, duration)) / 8));
    return Math.max(SEGMENT.least, Math.min(SEGMENT.most, fitting));
  }

  private powerTrace(): Frame['powers'] {
    const values = this.powers?.take();
    if (!values) return undefined;
    const { x, start } = channelAxis(this.stream.spec.channels);
    return { label: x.label, at: { start, step: 1 }, values };
  }

  private spectrumTrace(rate: number): Trace | undefined {
    const spectrum = this.spectrum?.take();
    if (!spectrum || spectrum.size < 2) return undefined;
    const step = rate / spectrum.size;
    // A real signal has no sides, so its frequencies are its own.
    const start = (spectrum.real ? 0 : this.frequency) + spectrum.bins[0] * step;
    return { at: { start, step }, values: Float32Array.from(spectrum.bins, (bin) => toDecibels(spectrum.level(bin))) };
  }

  private sampleTrace(rate: number): Trace {
    const shown = this.tail.last(SHOWN.samples);
    return {
      at: { start: this.stream.spec.timeOf(this.end - shown.length), step: 1 / rate },
      values: shown.copy().data,
    };
  }

  private symbols(isLast: boolean): Pick<Frame, 'eye' | 'constellation'> {
    const { spec, period: stated = 1 } = this.stream;
    const period = hasEye(this.stream) ? stated : 1;
    const all = this.tail.last();
    const margin = isLast ? Math.min(Math.floor(all.length / 2), spec.delay.times(spec.rate).times(2).ceil()) : 0;
    const from = Math.max(0, all.length - margin - Math.ceil(SHOWN.symbols * period));
    const { data, length, width } = all.slice(from, all.length - Math.max(0, margin)).copy();
    if (period === 1) return { constellation: { kind: 'constellation', points: data } };
    if (length < leastForEye(period)) return {};
    const x = width === 2 ? data : Float32Array.from({ length: 2 * length }, (_, i) => (i % 2 ? 0 : data[i / 2]));
    return eyeOf(spec, period, x, this.end - all.length + from);
  }
}
