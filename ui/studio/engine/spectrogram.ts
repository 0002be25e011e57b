// One view of a recording in time and frequency. It reads a bounded number of samples, however long the view is.
import { Decoder } from '../../../core/dsp/codec.js';
import type { Host } from '../../../core/host.js';
import { backendNamed } from '../../../core/kernels/backends.js';
import { toDecibels } from '../../../core/measure/levels.js';
import { hopOf, Periodogram, Spectrum } from '../../../core/measure/welch.js';
import { Workspace } from '../../../core/memory/workspace.js';
import type { Samples } from '../../../core/stream/samples.js';
import { frameBytesOf } from '../../../formats/raw.js';
import { FileBytes } from '../../../formats/read/file-bytes.js';
import { tuningsOf } from '../../../formats/read/hold.js';
import { lengthOf, type Recording, specOf } from '../../../formats/read/recording.js';
import type { Span, Waterfall } from '../../plots/figures.js';

/** Seconds into the recording, and true Hz. */
export interface Region {
  readonly time: Span;
  readonly frequency: Span;
}

export interface Spectrogram extends Region, Pick<Waterfall, 'columns' | 'cells' | 'level'> {
  /** The share of the view's samples that were read, from 0 to 1. */
  readonly coverage: number;
}

const PICTURE = { columns: 1024, rows: 512 };
/** Values that are transformed for one view, and the longest transform. */
const MOST = { values: 1 << 22, size: 1 << 17 };
const LEAST_SIZE = 32;
/** The window blurs a tone over this many bins, and a click over this fraction of a segment. */
const BLUR = 2.6;
const RANGE_DB = { least: 30, most: 100 };

const widthOf = ({ min, max }: Span) => max - min;

/** All of its time, and every frequency that it is tuned to. */
export function wholeOf(recording: Recording): Region {
  const spec = specOf(recording);
  const [rate, centre] = [spec.rate.toNumber(), spec.channels[0].frequency.toNumber()];
  const retunes = tuningsOf(recording).map(({ retune }) => retune);
  const [lowest, highest] = [Math.min, Math.max].map((pick) => retunes.reduce((a, b) => pick(a, b), 0));
  return {
    time: { min: 0, max: (lengthOf(recording) ?? 0) / rate },
    frequency: { min: centre + lowest - (spec.type === 'real' ? 0 : rate / 2), max: centre + highest + rate / 2 },
  };
}

/** The transform that resolves a column, or a shorter one that blurs rows and columns alike. */
function sizeFor(samples: number, shareOfBand: number, length: number): number {
  const bins = PICTURE.columns / shareOfBand;
  const size = Math.min(2 * bins, BLUR * Math.sqrt((bins * samples) / PICTURE.rows), MOST.size);
  return Math.min(length, Math.max(LEAST_SIZE, 2 ** Math.round(Math.log2(size))));
}

/** Of its first channel. Each cell is the strongest bin in its column, of the mean spectrum over its row. */
export function spectrogramOf(recording: Recording, { time, frequency }: Region, host: Host): Spectrogram {
  const spec = specOf(recording);
  const [rate, length, tunings] = [spec.rate.toNumber(), lengthOf(recording) ?? 0, tuningsOf(recording)];
  const samples = widthOf(time) * rate;
  const size = sizeFor(samples, widthOf(frequency) / rate, length);
  const budget = MOST.values / spec.channels.length;
  const rows = Math.max(1, Math.min(PICTURE.rows, Math.floor(budget / size)));
  const perRow = samples / rows;
  const segments = Math.max(1, Math.min(Math.ceil(perRow / hopOf(size)), Math.floor(budget / rows / size)));
  const { columns } = PICTURE;
  const [periodogram, powers, levels] = [
    new Periodogram(size),
    new Float64Array(size),
    new Float32Array(rows * columns),
  ];
  const spectrum = new Spectrum(powers, spec.type === 'real');
  const [lowest, highest] = [spectrum.bins[0], spectrum.bins[spectrum.bins.length - 1]];

  reading(recording, host, (read) => {
    for (let row = 0; row < rows; row++) {
      const first = time.min * rate + row * perRow;
      powers.fill(0);
      for (let i = 0; i < segments; i++) {
        const start = Math.round(first + ((i + 0.5) * perRow) / segments - size / 2);
        periodogram.addTo(powers, read(Math.max(0, Math.min(length - size, start)), size), 0, 1 / segments);
      }
      const retune = tunings.findLast(({ sample }) => sample <= first + perRow / 2)?.retune ?? 0;
      const left = ((frequency.min - spec.channels[0].frequency.toNumber() - retune) * size) / rate;
      const step = (widthOf(frequency) * size) / rate / columns;
      for (let column = 0; column < columns; column++) {
        const from = Math.round(left + column * step);
        const to = Math.min(highest, Math.max(from, Math.round(left + (column + 1) * step) - 1));
        let peak = 0;
        for (let bin = Math.max(lowest, from); bin <= to; bin++) peak = Math.max(peak, spectrum.level(bin));
        levels[row * columns + column] = toDecibels(peak);
      }
    }
  });
  return { time, frequency, columns, ...scaled(levels), coverage: Math.min(1, (segments * size) / perRow) };
}

/** What `read` gives is valid until its next call. */
function reading(recording: Recording, host: Host, work: (read: (start: number, count: number) => Samples) => void) {
  const workspace = new Workspace(backendNamed('reference', host));
  const decoder = new Decoder(recording.encoding, specOf(recording).shape, workspace);
  const bytes = new FileBytes(recording.input.open(), recording.ranges ?? []);
  try {
    work((start, count) => {
      bytes.seek(start * frameBytesOf(recording));
      bytes.read(decoder.room(count));
      return decoder.decode(count);
    });
  } finally {
    bytes.close();
  }
}

/** The colours run from the noise, which is taken to be the level a quarter of the way up, to the strongest cell. */
function scaled(levels: Float32Array): Pick<Waterfall, 'cells' | 'level'> {
  const finite = levels.filter(Number.isFinite);
  const peak = finite.reduce((a, b) => Math.max(a, b), finite[0] ?? 0);
  const some = finite.filter((_, i) => i % 61 === 0).sort();
  const min = Math.floor(Math.max(peak - RANGE_DB.most, some[some.length >> 2] ?? -Infinity));
  const max = Math.ceil(Math.max(peak, min + RANGE_DB.least));
  const cells = new Uint8ClampedArray(levels.map((level) => (255 * (level - min)) / (max - min)));
  return { cells: new Uint8Array(cells.buffer), level: { label: 'Level', unit: 'dB', min, max } };
}
