// What a splitting found. It holds no timing, so a merge can say just the same.
import type { WrittenFile } from '../../core/block/processor.js';
import type { Method } from '../../core/channel-planner/request.js';
import type { BackendName } from '../../core/kernels/backends.js';
import type { DecoderLine } from '../exec/decoders.js';
import type { Shard } from '../shards/shard.js';
import type { Level } from './activity.js';

/** What is known before the run. */
export interface Preamble {
  /** The file's name, without its folder. */
  readonly recording: string;
  readonly method: Method;
  /** What was chosen and why, a sentence a line. */
  readonly explanation: readonly string[];
}

export interface ChannelOutput {
  /** Null in a survey. */
  readonly path: string | null;
  readonly channel: number;
  readonly centerFrequency: number;
  readonly sampleRate: number;
  readonly samples: number;
  /** Seconds. */
  readonly delay: number;
  /** How many values were past the range of an integer format. */
  readonly clipped?: number;
  /** The mean of |x|². Null if it is not finite. */
  readonly powerDb: number | null;
  /** The same over the strongest millisecond. */
  readonly peakDb: number | null;
}

export interface ChannelizeResult extends Preamble {
  readonly status: 'complete' | 'interrupted';
  readonly backend: BackendName;
  readonly outputs: readonly ChannelOutput[];
  /** What the programs of `exec` printed, unless `onLine` heard it. */
  readonly lines?: readonly DecoderLine[];
  readonly warnings: readonly string[];
}

/** One shard's work. Its one output holds all channels, interleaved, until the merge. */
export interface ChannelShardResult extends Omit<ChannelizeResult, 'outputs'> {
  readonly shard: Shard;
  readonly outputs: readonly WrittenFile[];
}

/** Noise alone peaks 2 to 3 dB above its mean. */
const BURST_DB = 6;
/** Above the noise floor, which is taken to be the power of the channel a quarter of the way up. */
const BUSY_DB = 10;
/** What lies this far under the strongest peak may be all that the usual filter lets through of it. */
const LEAKAGE_DB = 59;

export interface RatedChannel extends ChannelOutput, Level {
  readonly activity: 'bursts' | 'busy' | '';
  /** How far its peak is from the floor to the strongest peak, from 0 to 1. */
  readonly share: number;
}

export function rated(channels: readonly ChannelOutput[]): RatedChannel[] {
  const powers = channels.flatMap(({ powerDb }) => powerDb ?? []).sort((a, b) => a - b);
  const floor = powers[Math.floor((powers.length - 1) / 4)] ?? 0;
  const range = channels.reduce((most, { peakDb }) => Math.max(most, (peakDb ?? floor) - floor), BUSY_DB);
  return channels.map((channel) => {
    const [power, peak] = [channel.powerDb ?? Number.NaN, channel.peakDb ?? Number.NaN];
    const seen = peak - power >= BURST_DB ? 'bursts' : power - floor >= BUSY_DB ? 'busy' : '';
    const activity = floor + range - peak < LEAKAGE_DB ? seen : '';
    return { ...channel, power, peak, activity, share: Math.max(0, ((channel.peakDb ?? floor) - floor) / range) };
  });
}
