// From channels asked for in Hz to the cheapest chain of blocks that gives them.
import { NotMetError } from '../errors.js';
import type { Rational } from '../stream/rational.js';
import { type Channel, StreamSpec } from '../stream/spec.js';
import { choice, hertz, rate } from '../values/kinds.js';
import { type GivenParams, readParams } from '../values/param.js';
import { Scope } from '../values/scope.js';
import { formatHertz } from '../values/words.js';
import { candidatesFor } from './candidates.js';
import { type ChainBlock, chainFor } from './chain.js';
import { explain } from './explain.js';
import { goalOf, type Method, REQUEST, type Request } from './request.js';

export interface ChannelPlan {
  readonly method: Method;
  /** Each with its absolute centre. */
  readonly channels: readonly Channel[];
  readonly outputRate: Rational;
  /** One-sided edges, from a channel's centre. */
  readonly passband: Rational;
  readonly stopband: Rational;
  /** The blocks, in order. */
  readonly steps: readonly ChainBlock[];
  /** What was chosen and why, a sentence a line. */
  readonly explanation: readonly string[];
  readonly warnings: readonly string[];
}

export function planFor(request: Request, input: StreamSpec): ChannelPlan {
  const goal = goalOf(request, input);
  const { outputRate, passband, stopband, warnings } = goal;
  const candidates = candidatesFor(goal);
  const { method = 'auto' } = request;
  const preferred =
    method === 'auto' ? candidates.find((each) => each.method === request.preferred?.method) : undefined;
  const chosen = preferred ?? candidates.find((candidate) => method === 'auto' || candidate.method === method);
  if (!chosen) {
    throw new NotMetError(`no filter within the limits can fall in ${formatHertz(stopband.minus(passband), 3)}`, {
      hint: 'Try a narrower bandwidth, or a higher output rate.',
    });
  }
  const channels = input.channels.flatMap(({ frequency }, c) =>
    goal.channels.map(({ index, offset }, i) => ({
      index: input.channels.length === 1 ? index : c * goal.channels.length + i,
      frequency: frequency.plus(offset),
    })),
  );
  const [steps, explanation] = [
    chainFor(chosen, goal),
    explain(chosen, candidates, goal, preferred && request.preferred?.reason),
  ];
  return { method: chosen.method, channels, outputRate, passband, stopband, steps, explanation, warnings };
}

const SIGNAL_AND_REQUEST = {
  sampleRate: rate('The rate of the signal to split.'),
  centerFrequency: hertz('The frequency at its centre.').default(0),
  type: choice('Its samples.', ['complex', 'real']).default('complex'),
  ...REQUEST,
};

/** What `channel_splitter` would do with such a signal. It designs no filter, and so takes milliseconds. */
export function planChannels(given: GivenParams<typeof SIGNAL_AND_REQUEST>): ChannelPlan {
  const { sampleRate, centerFrequency, type, ...request } = readParams(SIGNAL_AND_REQUEST, given, Scope.CODE);
  return planFor(request, new StreamSpec({ type, rate: sampleRate, frequency: centerFrequency }));
}
