import { defineBlock } from '../../core/graph/block.js';
import { realWhen } from '../../core/graph/ports.js';
import { LIMITS } from '../../core/limits.js';
import { choice, count, hertz, path, rate } from '../../core/values/kinds.js';
import { RAW_FORMAT_NAMES } from '../../io/raw-formats.js';
import { describeRecording, lengthOf, sizeWarning, specOf, storedBytes } from '../../io/recording.js';
import { RecordingReader } from '../../io/recording-reader.js';

export const fileSource = defineBlock({
  type: 'file_source',
  summary: 'Read samples from a file.',
  details:
    'Values are little-endian, real part first. cu8 is (v − 127.5) / 127.5, cs8 is v / 128, and cs16 and s16 are ' +
    'v / 32768. f32 and s16 give a real stream. Bytes after the last whole sample are left out, with a warning.',
  params: {
    path: path('The file to read.'),
    format: choice('How samples are stored. By default the extension tells.', RAW_FORMAT_NAMES).optional(),
    sampleRate: rate('Samples a second in each channel. A raw file needs it.').optional(),
    centerFrequency: hertz('The frequency at the centre of the recording; 0 Hz if left out.').optional(),
    channels: count('Channels interleaved sample by sample; 1 if left out.', { max: LIMITS.paths }).optional(),
  },
  inputs: {},
  outputs: { out: realWhen('format', 'f32', 's16') },
  plan({ path, ...options }, _inputs, { warn }) {
    const recording = describeRecording(path, options);
    const out = specOf(recording);
    const bytes = storedBytes(recording);
    const warning = bytes !== undefined && sizeWarning(recording, bytes);
    if (warning) warn(warning);
    return {
      outputs: { out },
      length: lengthOf(recording),
      reads: recording.files,
      create: (workspace) => new RecordingReader(recording, out.shape, workspace, warn),
    };
  },
});
