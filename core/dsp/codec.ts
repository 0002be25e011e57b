import { PhasebankError } from '../errors.js';
import type { ConvertKernels } from '../kernels/convert.js';
import { type Encoding, nameOf } from '../kernels/encoding.js';
import type { SampleBuffer, Workspace } from '../memory/workspace.js';
import type { Samples, Shape } from '../stream/samples.js';

export type { Encoding };

/** Reusable room for a flat run of values. */
class Scratch {
  private readonly buffer: SampleBuffer;

  constructor(workspace: Workspace) {
    this.buffer = workspace.buffer({ channels: 1, width: 1 });
  }

  floats(count: number): Float32Array {
    return this.buffer.take(count).channel(0);
  }

  bytes(count: number): Uint8Array {
    return bytesOf(this.floats(Math.ceil(count / 4))).subarray(0, count);
  }
}

function bytesOf({ buffer, byteOffset, byteLength }: Float32Array): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** What both directions need: samples ↔ interleaved floats ↔ stored bytes. */
abstract class Codec {
  protected readonly kernels: ConvertKernels;
  protected readonly frames: Scratch;
  protected readonly stored: Scratch;
  /** Whether the stored bytes are the floats themselves. */
  protected readonly native: boolean;

  constructor(
    protected readonly encoding: Encoding,
    protected readonly shape: Shape,
    workspace: Workspace,
  ) {
    if (encoding.kind === 'float' && encoding.bits < 32) {
      throw new PhasebankError(`floats of ${encoding.bits} bits are not supported`, { hint: 'Use 32 or 64 bits.' });
    }
    this.kernels = workspace.kernels.convert;
    this.frames = new Scratch(workspace);
    this.stored = new Scratch(workspace);
    this.native = nameOf(encoding) === 'f32';
  }

  protected storage(values: number): Uint8Array {
    return this.stored.bytes((values * this.encoding.bits) / 8);
  }
}

/** Stored bytes to samples. A frame is one sample of each channel. */
export class Decoder extends Codec {
  private readonly output: SampleBuffer;

  constructor(encoding: Encoding, shape: Shape, workspace: Workspace) {
    super(encoding, shape, workspace);
    this.output = workspace.buffer(shape);
  }

  /** Whether it decodes by shared kernels alone, and so can be part of a job. */
  get shareable(): boolean {
    return this.native || this.kernels.decodesInJobs(this.encoding);
  }

  /** Where to put the bytes of up to `frames` frames. Asking for more than before discards what it held. */
  room(frames: number): Uint8Array {
    const { channels, width } = this.shape;
    return this.native ? bytesOf(this.floats(frames)) : this.storage(frames * channels * width);
  }

  /** The first `frames` frames in the room. */
  decode(frames: number): Samples {
    const values = this.floats(frames);
    if (!this.native) this.kernels.decode(this.encoding, this.storage(values.length), values);
    const y = this.output.take(frames);
    if (y.channels > 1) this.kernels.deinterleave(values, y);
    return y;
  }

  /** The earliest value of the frames just decoded that is NaN or infinite. One scan covers all channels. */
  firstNonFinite(frames: number): { channel: number; sample: number } | undefined {
    const { channels, width } = this.shape;
    const at = Math.floor(this.kernels.firstNonFinite(this.floats(frames)) / width);
    return at < 0 ? undefined : { channel: at % channels, sample: Math.floor(at / channels) };
  }

  private floats(frames: number): Float32Array {
    const { channels, width } = this.shape;
    return channels === 1 ? this.output.take(frames).channel(0) : this.frames.floats(frames * channels * width);
  }
}

/** Samples to stored bytes, rounded to the nearest code. Each result is a view, valid until the next call. */
export class Encoder extends Codec {
  /** Values so far (real and imaginary parts count apart) that lay outside the range of the codes. */
  clipped = 0;

  /** All channels, sample by sample. */
  interleaved(x: Samples): Uint8Array {
    if (x.channels === 1) return this.channel(x, 0);
    const values = this.frames.floats(x.length * x.channels * x.width);
    this.kernels.interleave(x, values);
    return this.encode(values);
  }

  channel(x: Samples, position: number): Uint8Array {
    return this.encode(x.channel(position));
  }

  private encode(values: Float32Array): Uint8Array {
    if (this.native) return bytesOf(values);
    const bytes = this.storage(values.length);
    this.clipped += this.kernels.encode(this.encoding, values, bytes);
    return bytes;
  }
}
