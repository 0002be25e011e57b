// Several files as one recording.
import { PhasebankError } from '../../core/errors.js';
import type { InputFile } from '../../core/host.js';
import { formatHertz, formatRate, plural } from '../../core/values/words.js';
import { frameBytesOf } from '../raw.js';
import { datatypeOf } from '../sigmf/datatype.js';
import { type ByteRange, type SampleTag, totalBytes } from './header.js';
import { derivedInput, type Input } from './input.js';
import type { Recording } from './recording.js';

/** What all parts must agree on. */
function traitsOf(part: Recording): string[] {
  const { encoding, channels, sampleRate, centerFrequency, centres = [] } = part;
  const centre = centerFrequency && [centerFrequency.value, ...centres.slice(1)].map((each) => formatHertz(each, 12));
  return [
    `${datatypeOf(part)} samples${encoding.usedBits ? ` of ${encoding.usedBits} bits` : ''}`,
    plural(channels, 'channel'),
    sampleRate ? `a rate of ${formatRate(sampleRate.value, 12)}` : 'no stated rate',
    centre ? `its centre at ${centre.join(', ')}` : 'no stated centre',
  ];
}

function requireAlike(first: Recording, part: Recording): void {
  const [wanted, found] = [traitsOf(first), traitsOf(part)];
  const at = found.findIndex((trait, i) => trait !== wanted[i]);
  const parameter = 'path';
  if (!part.ranges)
    throw new PhasebankError(`${part.name} is a stream, so it cannot be one of several parts`, { parameter });
  if (at >= 0) {
    const hint = 'Several files are read as one recording, so they must match.';
    throw new PhasebankError(`${part.name} has ${found[at]}, but ${first.name} has ${wanted[at]}`, { parameter, hint });
  }
}

/** The inputs end to end, each from its own start. One is open at a time, and a read stays within it. */
function endToEnd(inputs: readonly Input[], starts: readonly number[], size: number): Input {
  const open = (): InputFile => {
    let index = 0;
    let file: InputFile | undefined;
    const close = () => {
      file?.close();
      file = undefined;
    };
    const read: InputFile['read'] = (room, position) => {
      if (position < starts[index] || position >= starts[index + 1]) close();
      if (position < starts[index]) index = 0;
      while (position >= starts[index + 1]) index++;
      file ??= inputs[index].open();
      return file.read(room, position - starts[index]);
    };
    return { size, read, close };
  };
  return derivedInput(inputs[0], () => size, open);
}

export function joinParts(parts: readonly Recording[]): Recording {
  const [first, ...others] = parts;
  if (others.length === 0) return first;
  const frameBytes = frameBytesOf(first);
  const starts: number[] = [];
  const ranges: ByteRange[] = [];
  const tags: SampleTag[] = [];
  let [size, samples] = [0, 0];
  for (const part of parts) {
    requireAlike(first, part);
    // Recorders split between samples, so what is left over in one part must not shift those of the next.
    const length = Math.floor(totalBytes(part.ranges ?? []) / frameBytes);
    let left = length * frameBytes;
    for (const range of part.ranges ?? []) {
      ranges.push({ start: size + range.start, length: Math.min(left, range.length) });
      left -= Math.min(left, range.length);
    }
    for (const tag of part.tags) tags.push({ ...tag, sample: samples + tag.sample });
    starts.push(size);
    size += part.input.size() ?? 0;
    samples += length;
  }
  const inputs = parts.map(({ input }) => input);
  return {
    ...first,
    name: `${first.name} and ${others.length} more`,
    input: endToEnd(inputs, starts, size),
    files: parts.flatMap(({ files }) => files),
    laterPaths: others.map(({ path }) => path),
    warnings: parts.flatMap(({ warnings }) => warnings),
    ranges,
    tags,
  };
}
