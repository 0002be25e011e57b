import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { Squelch } from '../../core/dsp/analog/squelch.js';
import type { Rational } from '../../core/stream/rational.js';
import { decibels, hertz, seconds } from '../../core/values/kinds.js';
import { requireHoldable } from '../checks.js';

/** Fewer would make the power of noise too uneven. */
const SHORTEST_FRAME = 64;
/** The power that a channel's filter leaves of a spike at full scale. */
const STOP_BAND = 1e-7;

export const squelch = defineBlock({
  type: 'squelch',
  summary: 'Pass each channel while it holds a signal, and give zeros otherwise.',
  details:
    'Each opening and closing has a tag `squelch`, with the value `{ open, channel, frequency }`. Samples keep ' +
    'their times. With no `level`, it finds the noise floor from the quiet times of each channel and from the ' +
    "bundle's quieter channels, and leaves out a DC spike.",
  params: {
    level: decibels('The power at which it opens; 0 dB is 1. Left out, `margin` above the noise.').optional().live(),
    margin: decibels('How far above the noise floor it opens.', { above: 0 }).default(8).live(),
    hysteresis: decibels('How much weaker a signal may become once it is open.', { min: 0 }).default(3).live(),
    hang: seconds('How long it stays open after the signal.', { min: 0 }).default('300 ms').live(),
    preRoll: seconds('How long before the signal it opens.', { min: 0 }).default('20 ms'),
    minDuration: seconds('A shorter signal, such as a click, does not open it.', { min: 0 }).default('50 ms'),
    frame: seconds('The time over which power is measured; at least 64 samples.', { above: 0 }).default('10 ms'),
    spike: hertz("The receiver's own centre frequency. Left out, a spike is looked for at each channel's.").optional(),
  },
  example: { level: -20 },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ level, margin, hysteresis, hang, preRoll, minDuration, frame: frameTime, spike }, { in: input }) {
    const { rate, shape } = input;
    const frame = Math.max(SHORTEST_FRAME, frameTime.times(rate).round());
    const frames = (time: Rational) => time.times(rate).over(frame).ceil();
    const ratio = (decibels: number) => 10 ** (decibels / 10);
    const spikes = input.channels.map(({ frequency }) => {
      const cycles = spike?.minus(frequency).over(rate).toNumber() ?? 0;
      // Through the stop band, a trace of it folds into every other channel.
      return { cycles: cycles - Math.round(cycles), largest: Math.abs(cycles) < 1 ? Infinity : STOP_BAND };
    });
    const timing = { frame, preRoll: frames(preRoll), least: Math.max(1, frames(minDuration)), spikes };
    const held = frame * (timing.preRoll + timing.least);
    requireHoldable('pre_roll', held, input);
    const levels = {
      level: level === undefined ? undefined : ratio(level),
      margin: ratio(margin),
      hysteresis: ratio(hysteresis),
      hang: frames(hang),
    };
    return {
      outputs: { out: input },
      operations: 2 * shape.channels * shape.width,
      state: held * shape.channels * shape.width,
      create: (workspace, _run, change) =>
        change ? Object.assign(change.previous, { levels }) : new Squelch(levels, timing, input, workspace),
    };
  },
});
