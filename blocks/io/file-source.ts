import { defineBlock } from '../../core/block/block.js';
import { realWhen } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { choice, count, flag, hertz, paths, rate } from '../../core/values/kinds.js';
import { span } from '../../core/values/span.js';
import { excerptOf } from '../../formats/read/excerpt.js';
import { held } from '../../formats/read/hold.js';
import { altered, invertSpectrum, repeating } from '../../formats/read/playback.js';
import { describeRecording } from '../../formats/read/recording.js';
import { RecordingReader } from '../../formats/read/recording-reader.js';
import { FORMAT_NAMES } from '../../formats/table.js';

/** What commands, too, may be told of a recording. */
export const RECORDING_PARAMS = {
  path: paths('The file to read, several that are parts of one recording, or "-" for standard input.'),
  format: choice('How samples are stored. By default the header or the name tells.', FORMAT_NAMES).optional(),
  sampleRate: rate('Samples per second in each channel. Needed if the file does not state it.').optional(),
  centerFrequency: hertz('The frequency at the centre of the recording; 0 Hz if nothing states it.').optional(),
  start: span(
    "Where to start: a time such as 1.5 s or 1:30, or a count of samples. Oscillators still count from the recording's first.",
  ).default(0),
  duration: span('How much to read: a time, or a count of samples; all if left out.').optional(),
  invert: flag('Mirror the spectrum: for swapped I and Q, or a real IF whose oscillator lies above the band.').default(
    false,
  ),
};

export const fileSource = defineBlock({
  type: 'file_source',
  summary: 'Read samples from a recording, a pipe or standard input.',
  details:
    'It reads SigMF, WAV, .npy, raw samples and the files of several recorders, also inside gzip or zstd. ' +
    'A parameter overrides the file, and a header overrides the name. Raw ' +
    'values are little-endian, real part first. cu8 is (v − 127.5) / 127.5, cs8 is v / 128, and cs16 and s16 are ' +
    'v / 32768. Raw formats without a c give a real stream. Bytes after the last whole sample are left out, with a warning.',
  params: {
    ...RECORDING_PARAMS,
    channels: count('Channels interleaved sample by sample; 1 if nothing states it.', { max: LIMITS.paths }).optional(),
    samples: count('The most samples to read; all if left out.', { min: 0 }).optional(),
    hold: flag('Undo retunes, so that each frequency of an I/Q recording stays put. See `band_gate`.').default(false),
    repeat: flag('Play the part that is read again and again, without end.').default(false),
  },
  inputs: {},
  outputs: { out: realWhen('format', 'f32', 'f64', 's32', 's16', 'u16', 's8', 'u8') },
  plan({ path, repeat, ...options }, _inputs, { host, warn }) {
    const recording = describeRecording(host, path, options);
    const excerpt = excerptOf(recording, options);
    if (repeat && !recording.ranges) {
      throw new PhasebankError(`${recording.name} is read as a stream, which cannot repeat`, {
        parameter: 'repeat',
        hint: 'Save it to a plain file first.',
      });
    }
    if (options.hold && (repeat || recording.type !== 'complex')) {
      throw new PhasebankError('only an I/Q recording that does not repeat can be held', { parameter: 'hold' });
    }
    for (const warning of recording.warnings) warn(warning);
    return {
      outputs: { out: excerpt.spec.with({ endless: repeat }) },
      length: repeat ? undefined : recording.ranges && excerpt.samples,
      reads: recording.files,
      create(workspace, run) {
        const reader = new RecordingReader(excerpt, workspace, run, warn);
        const played = repeat ? repeating(reader) : reader;
        const source = options.invert ? altered(played, excerpt.start, invertSpectrum) : played;
        return options.hold ? held(source, excerpt) : source;
      },
    };
  },
});
