// The two ways in which `channelizer` runs: with its frames on the input's samples, or between them.

import type { Filter } from '../../core/block/declaration.js';
import { Channelizer, MOST_PATH_TAPS } from '../../core/dsp/banks/channelizer.js';
import { fractionalChannelizer } from '../../core/dsp/banks/fractional-channelizer.js';
import { rotatorsAreFaster } from '../../core/dsp/banks/rotators.js';
import { perChannel, type Streaming } from '../../core/dsp/per-channel.js';
import { spanOf } from '../../core/kernels/phases.js';
import { fftCost, type HardwareCost, pathsCost, rotatorCost, totalCost } from '../../core/measure/hardware.js';
import { fftOperations, filterOperations, rotatorOperations } from '../../core/measure/operations.js';
import type { Workspace } from '../../core/memory/workspace.js';
import type { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { plural } from '../../core/values/words.js';
import { describePhases, joinNotes, onGridOf, phasedOperations, planPhases } from '../filters/any-rate.js';
import { groupDelay, type Taps } from '../filters/taps.js';

export interface Receiver {
  readonly paths: number;
  readonly bins: readonly number[];
  readonly taps: Taps;
  readonly offset: number;
}

export interface ReceiverPlan {
  /** In input samples. */
  readonly delay: Rational;
  /** For one frame of one input channel. */
  readonly operations: number;
  readonly hardware: HardwareCost;
  /** The input samples that the filter covers. */
  readonly span: number;
  readonly filter: Filter;
  readonly note?: string;
  create(workspace: Workspace): Streaming;
}

/** Rotators, if they are both fewer operations and less time than the FFT. */
function chooseTransform({ paths, bins }: Receiver, span: number, width: number) {
  const [byFft, byRotators] = [fftOperations(paths), rotatorOperations(paths, bins.length, width)];
  const rotators = byRotators < byFft && span <= paths * MOST_PATH_TAPS && rotatorsAreFaster(paths, bins.length, width);
  const note = `phase rotators for ${plural(bins.length, 'channel')} cost less than the FFT`;
  if (rotators) return { rotators, operations: byRotators, hardware: rotatorCost(paths, bins.length, width), note };
  return { rotators, operations: byFft, hardware: fftCost(paths) };
}

/** A frame every `decimation` samples, the first on sample `offset` of this stream. */
export function planWholeSteps(receiver: Receiver, decimation: number, input: StreamSpec): ReceiverPlan {
  const { paths, bins, offset } = receiver;
  const prototype = receiver.taps.at(input.rate);
  const filter = { ...prototype, paths, decimation, offset };
  const span = filter.taps.length;
  const transform = chooseTransform(receiver, span, input.shape.width);
  return {
    delay: groupDelay(filter.taps),
    operations: filterOperations(span, input.shape.width) + transform.operations,
    hardware: totalCost([pathsCost(filter.taps, paths, input.shape.width), transform.hardware]),
    span,
    filter,
    note: joinNotes(prototype.note, transform.note),
    create(workspace) {
      const options = { ...filter, bins, rotators: transform.rotators, position: input.position() };
      return perChannel(input.shape, workspace, (one) => new Channelizer(options, one, workspace));
    },
  };
}

/** Frame m at `offset` input samples after m / `outputRate` seconds of the recording. */
export function planFractionalSteps(receiver: Receiver, outputRate: Rational, input: StreamSpec): ReceiverPlan {
  const { paths, bins, offset } = receiver;
  const step = input.rate.over(outputRate);
  const { prototype, filter, delay } = planPhases(receiver.taps, input.rate, step);
  const { rotators, operations, hardware, note } = chooseTransform(receiver, spanOf(filter), input.shape.width);
  const options = { paths, bins, filter, rotators, step, offset, position: onGridOf(outputRate, input).position };
  const folding = phasedOperations(filter, input.shape.width);
  const words = input.shape.width * spanOf(filter) + filter.taps.length;
  return {
    delay,
    operations: folding + operations,
    hardware: totalCost([{ multiplies: folding, additions: folding, words }, hardware]),
    span: spanOf(filter),
    filter: { ...prototype, paths },
    note: joinNotes(prototype.note, `resamples by ${describePhases(filter)}`, note),
    create: (workspace) => perChannel(input.shape, workspace, (one) => fractionalChannelizer(options, one, workspace)),
  };
}
