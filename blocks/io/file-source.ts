import { defineBlock } from '../../core/block/block.js';
import { realWhen } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import { choice, count, hertz, path, rate } from '../../core/values/kinds.js';
import { formatCount, plural } from '../../core/values/words.js';
import { frameBytesOf } from '../../formats/raw.js';
import { describeRecording, lengthOf, type Recording, specOf } from '../../formats/read/recording.js';
import { RecordingReader } from '../../formats/read/recording-reader.js';
import { FORMAT_NAMES } from '../../formats/table.js';

/** The most samples that will be read, if anything limits them. */
function samplesFrom(recording: Recording, start: number, wanted?: number): number | undefined {
  const { name, announced } = recording;
  const length = lengthOf(recording) ?? (announced && Math.floor(announced / frameBytesOf(recording)));
  if (length === undefined) return wanted;
  if (start <= length) return Math.min(length - start, wanted ?? length);
  throw new PhasebankError(
    `sample ${formatCount(start)} is past the end of ${name}, which holds ${plural(length, 'sample')}`,
    {
      parameter: 'start',
    },
  );
}

/** What commands, too, may be told of a recording. */
export const RECORDING_PARAMS = {
  path: path('The file to read, or "-" for standard input.'),
  format: choice('How samples are stored. By default the header or the name tells.', FORMAT_NAMES).optional(),
  sampleRate: rate('Samples per second in each channel. Needed if the file does not state it.').optional(),
  centerFrequency: hertz('The frequency at the centre of the recording; 0 Hz if nothing states it.').optional(),
};

export const fileSource = defineBlock({
  type: 'file_source',
  summary: 'Read samples from a recording, a pipe or standard input.',
  details:
    'It reads SigMF, WAV and raw samples. A parameter overrides the file, and a header overrides the name. Raw ' +
    'values are little-endian, real part first. cu8 is (v − 127.5) / 127.5, cs8 is v / 128, and cs16 and s16 are ' +
    'v / 32768. f32 and s16 give a real stream. Bytes after the last whole sample are left out, with a warning.',
  params: {
    ...RECORDING_PARAMS,
    channels: count('Channels interleaved sample by sample; 1 if nothing states it.', { max: LIMITS.paths }).optional(),
    start: count("The first sample to read. Oscillators still count from the recording's first.", { min: 0 }).default(
      0,
    ),
    samples: count('The most samples to read; all if left out.', { min: 0 }).optional(),
  },
  inputs: {},
  outputs: { out: realWhen('format', 'f32', 's16') },
  plan({ path, start, samples: wanted, ...options }, _inputs, { host, warn }) {
    const recording = describeRecording(host, path, options);
    const whole = specOf(recording);
    const spec = whole.with({ start: Rational.of(start, whole.rate) });
    const samples = samplesFrom(recording, start, wanted);
    for (const warning of recording.warnings) warn(warning);
    return {
      outputs: { out: spec },
      length: recording.ranges && samples,
      reads: recording.files,
      create: (workspace, run) => new RecordingReader({ recording, spec, start, samples }, workspace, run, warn),
    };
  },
});
