// What a user wants to hear, and where it goes.
import { REQUEST } from '../../core/channel-planner/request.js';
import { PhasebankError } from '../../core/errors.js';
import { RUN_SETTINGS } from '../../core/run/runner.js';
import { choice, decibels, flag, type Numeric, type NumericParam, rate, seconds } from '../../core/values/kinds.js';
import { defineParam, type ParamValues } from '../../core/values/param.js';
import { listOf } from '../../core/values/words.js';
import { CHANNEL_PARAMS } from '../channelize/request.js';
import { MODE_NAMES } from './modes.js';

/** A number, or one of a few words. */
function orWord<T, const Word extends string>(param: NumericParam<T>, words: readonly Word[]) {
  return defineParam<Numeric, T | Word>(param.help, {
    ...param.type,
    read(raw, scope) {
      try {
        return words.find((word) => word === raw) ?? param.type.read(raw, scope);
      } catch (error) {
        if (error instanceof PhasebankError) error.hint = `Give ${listOf([...words, param.help], 'or')}.`;
        throw error;
      }
    },
  });
}

export const LISTEN_PARAMS = {
  ...CHANNEL_PARAMS,
  ...RUN_SETTINGS,
  // A squelch would take what leaks from a strong neighbour at 60 dB down for a signal.
  attenuation: decibels(REQUEST.attenuation.help, { above: 0 }).default(70),
  mode: choice('The modulation.', MODE_NAMES).default('nfm'),
  mono: flag('Give one channel of a `wfm` station.').default(false),
  deemphasis: orWord(seconds('a time such as 50us', { above: 0, max: 0.1 }), ['none']).optional(),
  audioRate: rate('Samples per second of the audio.', { min: 4000, max: 384_000 }).default(48_000),
  squelch: orWord(decibels('a level in dB such as -40'), ['auto', 'off']).optional(),
  split: flag('Write a file for each transmission.').default(false),
  play: flag('Play the audio.').default(false),
  force: flag('Replace files that exist.').default(false),
};

export type ListenSettings = ParamValues<typeof LISTEN_PARAMS>;
