// What the deframers share: a finder for each channel of each input, and one report of a frame that several find.
import type { Processor } from '../../core/block/processor.js';
import type { FrameFinder } from '../../core/dsp/packets/framing.js';
import { PhasebankError } from '../../core/errors.js';
import type { Chunk } from '../../core/stream/chunk.js';
import type { NewPacket } from '../../core/stream/packets.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { flag } from '../../core/values/kinds.js';
import { sameBytes } from '../../formats/bytes.js';

export const DEFRAMER_DETAILS =
  'Several inputs are different readings of the same channels, such as with and without a descrambler, and a frame ' +
  "that more than one finds is given once. A packet's time is that of its last bit.";

export const DIVERSITY = flag(
  'The channels too are readings of one signal, such as at several tunings, so a frame on several is given once.',
).default(false);

/** Bits by which two readings may have drifted apart, as each may have a timing loop of its own. */
const MOST_SKEW = 1024;

/** One channel of one input. */
interface Reading {
  readonly input: number;
  readonly c: number;
  readonly finder: FrameFinder;
}

interface Sighting {
  readonly bytes: Uint8Array;
  /** The bit on which it first ended. */
  readonly end: number;
  /** The readings that have found it. If one finds it again, it was sent again. */
  readonly readings: Set<number>;
}

export function deframing(inputs: readonly StreamSpec<'bits'>[], finder: () => FrameFinder, diversity = false) {
  const [first] = inputs;
  const odd = inputs.find(({ channels }) => channels.length !== first.channels.length);
  if (odd) {
    throw new PhasebankError(`its inputs have ${first.channels.length} and ${odd.channels.length} channels`, {
      hint: 'They must be readings of the same channels. Give other signals a deframer of their own.',
    });
  }
  return {
    outputs: { out: first.with({ type: 'packets' }) },
    alignsInputs: true,
    results: { frames: '' },
    byChannel: [],
    create: (): Processor => new Deframer(first, inputs.length, finder, diversity),
  };
}

class Deframer implements Processor {
  private readonly signals: { readings: Reading[]; recent: Sighting[] }[];
  private frames = 0;

  constructor(
    private readonly spec: StreamSpec,
    inputs: number,
    finder: () => FrameFinder,
    diversity: boolean,
  ) {
    const channels = spec.channels.map((_, c) =>
      Array.from({ length: inputs }, (_, input) => ({ input, c, finder: finder() })),
    );
    this.signals = (diversity ? [channels.flat()] : channels).map((readings) => ({ readings, recent: [] }));
  }

  process(...inputs: Chunk[]): NewPacket[] {
    const [{ start, length }] = inputs;
    const packets: NewPacket[] = [];
    for (const { readings, recent } of this.signals) {
      const bits = readings.map(({ input, c }) => inputs[input].channel(c));
      for (let n = 0; n < length; n++) {
        for (let r = 0; r < readings.length; r++) {
          const { c, finder } = readings[r];
          const frame = finder.push(bits[r][n] === 0 ? 0 : 1);
          if (!frame || isCopy(recent, frame.bytes, start + n, r)) continue;
          packets.push({ ...frame, time: this.spec.timeOf(start + n), channel: this.spec.channels[c].index });
        }
      }
    }
    this.frames += packets.length;
    return packets;
  }

  results() {
    return { frames: { value: this.frames } };
  }
}

/** Whether another reading has just found this frame. Either way it is noted in `recent`. */
function isCopy(recent: Sighting[], bytes: Uint8Array, end: number, reading: number): boolean {
  while (recent.length > 0 && recent[0].end < end - MOST_SKEW) recent.shift();
  const earlier = recent.find((seen) => !seen.readings.has(reading) && sameBytes(seen.bytes, bytes));
  if (earlier) earlier.readings.add(reading);
  else recent.push({ bytes, end, readings: new Set([reading]) });
  return earlier !== undefined;
}
