// Looking into a recording, and tuning to a part of it.
import { Channelization, channelize } from '../../../api/channelize/channelize.js';
import { folderFor } from '../../../api/channelize/destination.js';
import { inspectRecording } from '../../../api/info.js';
import { Listening, listen } from '../../../api/listen/listen.js';
import { LOWEST_VOICE, type ModeName } from '../../../api/listen/modes.js';
import { runFlowgraph } from '../../../api/run/run.js';
import { scan } from '../../../api/scan/scan.js';
import { RECORDING_PARAMS } from '../../../blocks/io/file-source.js';
import { memoryHost } from '../../../browser.js';
import { PhasebankError } from '../../../core/errors.js';
import { writeFlowgraph } from '../../../core/flowgraph/write.js';
import { readParams } from '../../../core/values/param.js';
import { Scope } from '../../../core/values/scope.js';
import { describeRecording } from '../../../formats/read/recording.js';
import type { Format } from '../../../formats/table.js';
import type { EngineSetup } from './index.js';
import { type Region, spectrogramOf, wholeOf } from './spectrogram.js';

/** A file, and what the user says of it. */
export interface NamedRecording {
  readonly path: string;
  readonly format?: Format;
  readonly sampleRate?: string;
  readonly centerFrequency?: string;
}

/** The audio goes to the page whole, so a longer stretch is cut to this. */
const MOST_SECONDS_HEARD = 60;

const pairsOf = (outputs: readonly { path: string | null }[]) =>
  outputs.flatMap(({ path }) => (path ? [path.replace(/data$/, 'meta'), path] : []));

export function recordingMethods({ host }: EngineSetup) {
  function describe(named: NamedRecording) {
    const given = readParams(RECORDING_PARAMS, { ...named }, Scope.code(host));
    return describeRecording(host, given.path, given);
  }

  /** The options of `channelize` and `listen` that keep a region, in whole samples and whole Hz. */
  function tunedTo(named: NamedRecording, { time, frequency }: Region, mode?: ModeName) {
    const { path, ...stated } = named;
    const { sampleRate, centerFrequency } = inspectRecording(path, { ...stated, host });
    const [start, end] = [time.min, time.max].map((seconds) => Math.round(seconds * (sampleRate ?? 0)));
    const carriers = { usb: frequency.min - LOWEST_VOICE, lsb: frequency.max + LOWEST_VOICE };
    const at = Math.round(mode === 'usb' || mode === 'lsb' ? carriers[mode] : (frequency.min + frequency.max) / 2);
    return {
      ...stated,
      host,
      // A negative number would be read as an offset.
      at: at >= 0 ? at : Math.round(at - (centerFrequency ?? 0)),
      // A broadcast has its width, whatever part of it was marked.
      bandwidth: mode === 'wfm' ? undefined : Math.max(1, Number((frequency.max - frequency.min).toPrecision(3))),
      start,
      duration: end - start,
    };
  }

  return {
    /** It has no `whole` until its rate is known. */
    openRecording(named: NamedRecording) {
      const { path, ...stated } = named;
      const info = inspectRecording(path, { ...stated, host });
      if (!info.samples)
        throw new PhasebankError(`${path} ${info.samples === 0 ? 'holds no samples' : 'is no plain file'}`);
      return { info, whole: info.sampleRate === null ? undefined : wholeOf(describe(named)) };
    },

    viewRecording: (named: NamedRecording, region: Region) => spectrogramOf(describe(named), region, host),

    scanRecording: ({ path, ...stated }: NamedRecording) => scan(path, { ...stated, host }),

    /** As a WAV file, which is written only in memory. */
    async hearRegion(named: NamedRecording, { time, frequency }: Region, mode: ModeName) {
      const memory = memoryHost();
      const heard = { min: time.min, max: Math.min(time.max, time.min + MOST_SECONDS_HEARD) };
      const { outputs } = await listen(named.path, {
        ...tunedTo(named, { time: heard, frequency }, mode),
        mode,
        out: `/audio-${Math.random()}`,
        host: { ...host, output: memory.output },
      });
      return { wav: memory.readBytes(outputs[0].path), seconds: heard.max - heard.min, isCut: heard.max < time.max };
    },

    /** Gives the paths of the SigMF files, which lie in a new folder. */
    async saveRegion(named: NamedRecording, region: Region): Promise<string[]> {
      const { outputs } = await channelize(named.path, tunedTo(named, region));
      return pairsOf(outputs);
    },

    /** For a user who has no recording of their own. */
    async saveDemoBand(): Promise<string[]> {
      const band = host.join(host.shippedFlowgraphs(), 'signals/demo-band.yaml');
      return pairsOf((await runFlowgraph(band, { host, out: folderFor(host, 'demo', false) })).outputs);
    },

    /** With a mode it plays the audio, and without one it gives the channel's samples. */
    flowgraphOfRegion(named: NamedRecording, region: Region, mode?: ModeName): string {
      const options = tunedTo(named, region, mode);
      const work = mode
        ? new Listening(named.path, { ...options, mode, play: true })
        : new Channelization(named.path, options);
      return writeFlowgraph(work.document);
    },
  };
}
