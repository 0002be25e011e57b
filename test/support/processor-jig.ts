// Feeds a class of core/dsp as the engine may: in any chunks, from any address, with rubbish all round them.
import { type BackendName, backendNamed } from '../../core/kernels/backends.js';
import { Workspace } from '../../core/memory/workspace.js';
import './backends.js';
import { Samples, type Shape } from '../../core/stream/samples.js';

/** Seeded values, uniform in [−1, 1). */
export function uniform(count: number, seed = 1): Float64Array {
  let state = Math.imul(seed, 0x9e3779b9) | 1;
  return Float64Array.from({ length: count }, () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  });
}

export function uniformSamples(shape: Shape, length: number, seed = 1): Samples {
  return new Samples(Float32Array.from(uniform(shape.channels * shape.width * length, seed)), shape, length);
}

/** A copy that the backend can reach, `shift` floats off alignment and surrounded by NaN. */
export function placed(x: Samples, workspace: Workspace, shift = 1): Samples {
  const stride = x.length * x.width + 3;
  const data = workspace.floats(shift + x.channels * stride + 32).fill(Number.NaN);
  const copy = new Samples(data.subarray(shift), x, x.length, stride);
  x.copyTo(copy);
  return copy;
}

interface Processor {
  process(x: Samples): Samples;
  flush?(): Samples;
}

/** Each output channel's floats. The chunk sizes are used in turn, over and over. */
export function runInChunks(
  create: (workspace: Workspace) => Processor,
  x: Samples,
  backend: BackendName,
  { chunks = [x.length], flush = false }: { chunks?: number[]; flush?: boolean } = {},
): Float32Array[] {
  const workspace = new Workspace(backendNamed(backend));
  const processor = create(workspace);
  const parts: Samples[] = [];
  for (let at = 0, i = 0; at < x.length || i === 0; at += chunks[i++ % chunks.length]) {
    const scratch = new Workspace(backendNamed(backend));
    const chunk = placed(x.slice(at, at + chunks[i % chunks.length]), scratch, i % 4);
    parts.push(processor.process(chunk).copy());
    chunk.data.fill(Number.NaN);
    scratch.release();
  }
  if (flush && processor.flush) parts.push(processor.flush().copy());
  workspace.release();
  return Array.from({ length: parts[0].channels }, (_, c) =>
    Float32Array.from(parts.flatMap((part) => Array.from(part.channel(c)))),
  );
}

/** Error power over signal power. Unequal lengths count as an infinite error. */
export function errorDb(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  if (actual.length !== expected.length) return Infinity;
  let [error, signal] = [0, 0];
  for (let i = 0; i < expected.length; i++) {
    error += (actual[i] - expected[i]) ** 2;
    signal += expected[i] ** 2;
  }
  return error === 0 ? -Infinity : 10 * Math.log10(error / signal);
}

export function sameBits(a: Float32Array[], b: Float32Array[]): boolean {
  const bytes = (channels: Float32Array[]) => Buffer.concat(channels.map(({ buffer }) => Buffer.from(buffer)));
  return bytes(a).equals(bytes(b));
}
