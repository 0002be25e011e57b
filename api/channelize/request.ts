// Which channels a user wants of a recording.

import { RECORDING_PARAMS } from '../../blocks/io/file-source.js';
import { REQUEST } from '../../core/channel-planner/request.js';
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { LIMITS } from '../../core/limits.js';
import type { Rational } from '../../core/stream/rational.js';
import { hertz } from '../../core/values/kinds.js';
import { type GivenParams, readParams } from '../../core/values/param.js';
import { Scope } from '../../core/values/scope.js';
import { RADIO_PARAMS } from '../radio.js';

const { path: _path, ...RECORDING } = RECORDING_PARAMS;
const { frequencies: _frequencies, offsets: _offsets, ...CHANNELS } = REQUEST;

export const CHANNEL_PARAMS = { ...RECORDING, ...RADIO_PARAMS, ...CHANNELS };

export type ChannelOptions = GivenParams<typeof CHANNEL_PARAMS> & {
  /** Channels at these frequencies. One with a sign, such as `'+100k'` or `-250e3`, is an offset from the centre. */
  readonly at?: string | number | readonly (string | number)[];
};

/** A value of `at`. */
export interface Centre {
  readonly hertz: Rational;
  readonly isOffset: boolean;
}

const AT = { at: hertz('Frequencies.').list(LIMITS.paths) };

/** A comma that is not inside square brackets. */
const SEPARATOR = /,(?![^[]*\])/;

/** The values of an option, which may be repeated, and may have commas between them. */
export const itemsOf = (given: NonNullable<ChannelOptions['at']>): string[] =>
  [given]
    .flat()
    .flatMap((list) => String(list).split(SEPARATOR))
    .filter((item) => item.trim() !== '');

export function centresIn(host: Host, given: NonNullable<ChannelOptions['at']>): Centre[] {
  const items = itemsOf(given);
  if (items.length === 0) throw new PhasebankError('--at names no frequency', { hint: 'For example: --at 868.95M' });
  return items.flatMap((at) => {
    const signed = /^[\s[(]*[+−-]/.test(at);
    return readParams(AT, { at }, Scope.code(host)).at.map((value) => ({
      hertz: value,
      isOffset: signed || value.compare(0) < 0,
    }));
  });
}

export function requireGridOrList({
  at,
  spacing,
  gridOffset,
  bandwidth,
}: Partial<Record<keyof ChannelOptions, unknown>>): void {
  const listed = at !== undefined;
  if (listed === (spacing !== undefined)) {
    throw new PhasebankError(listed ? '--at and --spacing cannot be used together' : 'say which channels you want', {
      hint: 'For every channel of a grid: --spacing 25k\nFor a few: --at 868.3M,868.95M --bandwidth 200k',
    });
  }
  if (listed && bandwidth === undefined) {
    throw new PhasebankError('--at needs --bandwidth', {
      hint: 'Give the full width of one signal, such as --bandwidth 12.5k.',
    });
  }
  if (listed && gridOffset !== undefined) {
    throw new PhasebankError('--grid-offset needs --spacing', { hint: 'With --at, leave it out.' });
  }
}
