import { defineBlock } from '../../core/block/block.js';
import { real } from '../../core/block/ports.js';
import { PhasebankError, withinParameter } from '../../core/errors.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { flag } from '../../core/values/kinds.js';
import { plural } from '../../core/values/words.js';
import { extensionOf, withoutExtension } from '../../formats/format.js';
import { wavContainer } from '../../formats/wav/container.js';
import { AudioWriter } from '../../formats/write/audio-writer.js';
import { ENCODINGS } from '../../formats/write/container.js';
import { requireWritable } from '../../formats/write/containers.js';
import { namedStreams, pathTemplate } from '../../formats/write/path-template.js';

/** Padded, so that names sort by time for a day. */
const timed = (path: string, start: number) =>
  `${withoutExtension(path)}_${start.toFixed(3).padStart(9, '0')}s${extensionOf(path)}`;

export const audioFileSink = defineBlock({
  type: 'audio_file_sink',
  summary: 'Write a 16-bit WAV file for each station, or for each of its transmissions.',
  details:
    'With `split`, a file starts where a `squelch` upstream opens and ends where it closes, and its name ends with ' +
    'its start in seconds of the recording, as in `118100000Hz_00012.340s.wav`.',
  params: {
    path: pathTemplate('The file to write. With {frequency} or {channel} in it, each station has its own.'),
    stereo: flag('Take the channels in pairs of left and right, as `stereo_demod` gives them.').default(false),
    split: flag('Write a file for each transmission.').default(false),
    overwrite: flag('Whether a file that exists may be replaced.').default(true),
  },
  inputs: { in: real },
  outputs: {},
  plan({ path, stereo, split, overwrite }, { in: input }, { host, warn }) {
    const { channels } = input;
    if (stereo && channels.length % 2 === 1) {
      throw new PhasebankError(`takes left and right in pairs, not ${plural(channels.length, 'channel')}`, {
        parameter: 'stereo',
      });
    }
    const firsts = input.regrouped(channels.filter((_, c) => !stereo || c % 2 === 0));
    const names = withinParameter('path', () => namedStreams(path, firsts)).map(({ name }) => name);
    if ((split && names.length < firsts.channels.length) || host.isStream(names[0])) {
      throw new PhasebankError('cannot write these stations to one place', {
        parameter: 'path',
        hint: 'Put {frequency} in the path. For a pipe, use "file_sink".',
      });
    }
    const size = channels.length / names.length;
    const stations = names.map((_, i) => input.regrouped(channels.slice(i * size, (i + 1) * size)));
    const { caveat } = wavContainer(names[0], stations[0], ENCODINGS.s16);
    if (caveat) warn(caveat);
    const paths = new Map<StreamSpec, string>(stations.map((station, i) => [station, names[i]]));
    if (!split) withinParameter('path', () => requireWritable(host, names, overwrite));
    const pathFor = (station: StreamSpec, start: number) => {
      const name = paths.get(station) as string;
      if (!split) return name;
      requireWritable(host, [timed(name, start)], overwrite);
      return timed(name, start);
    };
    return {
      outputs: {},
      writes: split ? [] : names,
      create: (workspace, run) => new AudioWriter({ stations, split, pathFor }, workspace, run, warn),
    };
  },
});
