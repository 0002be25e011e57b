// What a splitting found, for programs and for people. It holds no timing, so a merge can say just the same.
import type { Method } from '../../core/channel-planner/request.js';
import { finite, streamJson } from '../run/findings-json.js';
import type { ChannelResult } from './delivery.js';

/** What is known before the run. */
export interface Preamble {
  readonly recording: string;
  readonly method: Method;
  readonly explanation: readonly string[];
}

export interface Summary extends Preamble {
  readonly channels: readonly ChannelResult[];
}

/** Noise alone peaks 2 to 3 dB above its mean. */
const BURST_DB = 6;
/** Above the noise floor, which is taken to be the power of the channel a quarter of the way up. */
const BUSY_DB = 10;

export function summaryJson({ method, explanation, channels }: Summary) {
  return {
    method,
    explanation,
    outputs: channels.map((each) => ({
      path: each.path ?? null,
      ...streamJson(each),
      power_db: finite(each.power),
      peak_db: finite(each.peak),
    })),
  };
}

export interface Rated extends ChannelResult {
  readonly activity: 'bursts' | 'busy' | '';
  /** How far its peak is from the floor to the strongest peak, from 0 to 1. */
  readonly share: number;
}

export function rated(channels: readonly ChannelResult[]): Rated[] {
  const powers = channels.flatMap(({ power }) => finite(power) ?? []).sort((a, b) => a - b);
  const floor = powers[Math.floor((powers.length - 1) / 4)] ?? 0;
  const range = channels.reduce((most, { peak }) => Math.max(most, (finite(peak) ?? floor) - floor), BUSY_DB);
  return channels.map((channel) => {
    const { power, peak } = channel;
    const activity = peak - power >= BURST_DB ? 'bursts' : power - floor >= BUSY_DB ? 'busy' : '';
    return { ...channel, activity, share: Math.max(0, ((finite(peak) ?? floor) - floor) / range) };
  });
}
