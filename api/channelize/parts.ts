// The shards' parts as one stream again. It needs the shards alone, and not the recording.

import { complex } from '../../core/block/ports.js';
import type { Source } from '../../core/block/processor.js';
import { Decoder } from '../../core/dsp/codec.js';
import type { Host } from '../../core/host.js';
import type { Workspace } from '../../core/memory/workspace.js';
import { connect, type Node } from '../../core/plan/node.js';
import { Rational } from '../../core/stream/rational.js';
import type { Samples } from '../../core/stream/samples.js';
import { StreamSpec } from '../../core/stream/spec.js';
import type { TimedTag } from '../../core/stream/tags.js';
import { frameBytes, RAW_FORMATS } from '../../formats/raw.js';
import { FileBytes } from '../../formats/read/file-bytes.js';
import { heldTag } from '../../formats/read/hold.js';
import { tagsOf } from '../../formats/read/recording.js';
import { tagsWithin } from '../../formats/tags.js';
import type { Splitting } from './splitting.js';

/** A shard's channels, interleaved. The merge gives them their format and their files. */
export const PART_NAME = 'part.cf32';

const { encoding } = RAW_FORMATS.cf32;

/** What the parts leave out of the stream, as JSON. Fractions are text, and so exact. */
export interface StoredStream {
  readonly rate: string;
  readonly delay: string;
  readonly channels: readonly (readonly [index: number, frequency: string])[];
  /** Its tags, under the name that stored shards have. */
  readonly marks: readonly { time: string; duration?: string; key: string; value?: unknown }[];
}

export function storedStream(splitting: Splitting, { rate, delay, channels }: StreamSpec): StoredStream {
  const { start, rate: inputRate } = splitting.input;
  const { recording, samples } = splitting.requireFile();
  const end = start.plus(Rational.of(samples, inputRate));
  const tags = tagsWithin(tagsOf(recording), start, end).map((tag) => (splitting.source.holds ? heldTag(tag) : tag));
  return {
    rate: `${rate}`,
    delay: `${delay}`,
    channels: channels.map(({ index, frequency }) => [index, `${frequency}`]),
    marks: tags.map((tag) => ({ ...tag, time: `${tag.time}`, duration: tag.duration?.toString() })),
  };
}

function fraction(text: string): Rational {
  const [numerator, denominator = 1n] = text.split('/').map(BigInt);
  return Rational.of(numerator, denominator);
}

interface Part {
  readonly path: string;
  readonly length: number;
}

/** A source that gives the parts in these folders, one after another. */
export function joinedParts(
  host: Host,
  folders: readonly string[],
  stored: StoredStream,
): { node: Node; spec: StreamSpec } {
  const spec = new StreamSpec({
    type: 'complex',
    rate: fraction(stored.rate),
    delay: fraction(stored.delay),
    channels: stored.channels.map(([index, frequency]) => ({ index, frequency: fraction(frequency) })),
  });
  const tags = stored.marks.map(({ time, duration, ...rest }) => {
    return { ...rest, time: fraction(time), duration: duration === undefined ? undefined : fraction(duration) };
  });
  const paths = folders.map((folder) => host.join(folder, PART_NAME));
  const parts = paths.map((path) => ({ path, length: host.stat(path)?.size ?? 0 }));
  const plan = () => ({
    outputs: { out: spec },
    length: parts.reduce((sum, { length }) => sum + length, 0) / frameBytes(encoding, spec.shape),
    reads: paths,
    create: (workspace: Workspace) => new PartsReader(host, [...parts], [...tags], spec, workspace),
  });
  const declaration = { type: 'shards', summary: '', params: {}, inputs: {}, outputs: { out: complex }, plan };
  return { node: connect('shards', { declaration, params: {} }), spec };
}

class PartsReader implements Source {
  private readonly decoder: Decoder;
  private readonly frameBytes: number;
  private file?: FileBytes;

  constructor(
    private readonly host: Host,
    private readonly left: Part[],
    private readonly tags: TimedTag[],
    { shape }: StreamSpec,
    private readonly workspace: Workspace,
  ) {
    this.decoder = new Decoder(encoding, shape, workspace);
    this.frameBytes = frameBytes(encoding, shape);
  }

  read(most: number): Samples | undefined {
    for (; this.left.length > 0; this.left.shift()) {
      const [{ path, length }] = this.left;
      this.file ??= new FileBytes(this.host.open(path, this.workspace), [{ start: 0, length }]);
      const count = this.file.read(this.decoder.room(most));
      if (count >= this.frameBytes) return this.decoder.decode(Math.floor(count / this.frameBytes));
      this.close();
    }
    return undefined;
  }

  /** Each waits downstream for the sample that it falls on. */
  takeTags(): TimedTag[] {
    return this.tags.splice(0);
  }

  close(): void {
    this.file?.close();
    this.file = undefined;
  }
}
