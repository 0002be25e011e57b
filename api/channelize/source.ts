// Where the samples of a splitting come from: a recording or a radio.
import { fileSource } from '../../blocks/io/file-source.js';
import { exactly } from '../../core/channel-planner/chain.js';
import { type BlockData, literal } from '../../core/flowgraph/data.js';
import { type Host, STANDARD_STREAM } from '../../core/host.js';
import { connect, type Node } from '../../core/plan/node.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { excerptOf } from '../../formats/read/excerpt.js';
import { tuningsOf } from '../../formats/read/hold.js';
import { describeRecording } from '../../formats/read/recording.js';
import type { Excerpt } from '../../formats/read/recording-reader.js';
import { type Radio, radioOf, type SourceSettings } from '../radio.js';
import { recordingOptions } from '../run/recording.js';
import type { Centre } from './request.js';

/** A flowgraph's paths start from its own folder, which may be anywhere. */
export const absolute = (host: Host, path: string) => (path === STANDARD_STREAM ? path : host.resolve(path));

export class Source {
  readonly host: Host;
  readonly name: string;
  readonly spec: StreamSpec;
  /** A radio has none. */
  readonly excerpt?: Excerpt;
  /** Whether the recording is retuned, and the channels stay at their frequencies. */
  readonly holds: boolean = false;
  private readonly radio?: Radio;

  constructor(
    private readonly path: string | readonly string[],
    readonly settings: Omit<SourceSettings, 'path'> & { readonly host: Host },
    centres: readonly Centre[] = [],
  ) {
    this.host = settings.host;
    const wanted = centres.filter(({ isOffset }) => !isOffset).map(({ hertz }) => hertz);
    this.radio = radioOf({ ...settings, path }, wanted.length === centres.length ? wanted : []);
    if (this.radio) {
      this.name = this.radio.address;
      this.spec = this.radio.spec;
      return;
    }
    const recording = describeRecording(this.host, path, recordingOptions(settings));
    this.excerpt = excerptOf(recording, recordingOptions(settings));
    this.name = this.host.basename(recording.name);
    this.spec = this.excerpt.spec;
    this.holds = this.spec.type === 'complex' && wanted.length > 0 && tuningsOf(recording).some(({ retune }) => retune);
  }

  /** It gives the whole recording, or a part of it. */
  node(part: { readonly start?: number; readonly samples?: number } = {}): Node {
    if (this.radio) return connect('radio', this.radio.use);
    const { path, settings, holds } = this;
    return connect('recording', fileSource.with({ path, ...recordingOptions(settings), hold: holds, ...part }));
  }

  /** The same as a flowgraph has it. */
  get block(): BlockData {
    if (this.radio) return this.radio.block;
    const { format, sampleRate, centerFrequency, duration, invert } = this.settings;
    const located = [this.path].flat().map((each) => literal(absolute(this.host, each)));
    const params = {
      path: located.length > 1 ? located : located[0],
      format,
      sampleRate: sampleRate && exactly(sampleRate),
      centerFrequency: centerFrequency && exactly(centerFrequency),
      start: this.excerpt?.start || undefined,
      duration: duration?.samplesAt(this.spec.rate),
      invert: invert || undefined,
      hold: this.holds || undefined,
    };
    return { name: 'recording', type: 'file_source', params };
  }
}
