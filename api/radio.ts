// A radio in place of a recording: rtl_tcp://host:port.

import type { RECORDING_PARAMS } from '../blocks/io/file-source.js';
import { rtlTcp } from '../blocks/io/rtl-tcp.js';
import type { BlockUse } from '../core/block/declaration.js';
import { PhasebankError } from '../core/errors.js';
import type { BlockData } from '../core/flowgraph/data.js';
import { Rational } from '../core/stream/rational.js';
import { StreamSpec } from '../core/stream/spec.js';
import { decibels, integer } from '../core/values/kinds.js';
import type { ParamValues } from '../core/values/param.js';
import { quoted } from '../core/values/words.js';

/** What a command may be told of a radio, besides the rate, centre and duration that it shares with a recording. */
export const RADIO_PARAMS = {
  gain: decibels("A radio's gain; automatic if left out.", { min: -100, max: 100 }).optional(),
  ppm: integer("The error of a radio's crystal, in parts per million.", { min: -1000, max: 1000 }).optional(),
};

export type SourceSettings = ParamValues<typeof RECORDING_PARAMS & typeof RADIO_PARAMS>;

export interface Radio {
  readonly address: string;
  readonly spec: StreamSpec;
  /** Its `rtl_tcp` block, for a graph and for a flowgraph's text. */
  readonly use: BlockUse;
  readonly block: BlockData;
}

const SCHEME = /^rtl[_-]?tcp:/i;
const ADDRESS = /^rtl[_-]?tcp:\/\/(?:\[([\da-f:.]+)\]|([\p{L}\d_.-]+))(?::(\d+))?\/?$/iu;
const USUAL_RATE = Rational.of(2_400_000);

/** Undefined if the path is no address. With no centre given, it is tuned to take in the `wanted` frequencies. */
export function radioOf(source: SourceSettings, wanted: readonly Rational[] = []): Radio | undefined {
  const paths = [source.path].flat();
  const address = paths.find((path) => SCHEME.test(path));
  const { gain, ppm, sampleRate = USUAL_RATE } = source;
  if (address === undefined) {
    if (gain === undefined && ppm === undefined) return undefined;
    throw new PhasebankError(`--${gain === undefined ? 'ppm' : 'gain'} is for a radio, not a recording`, {
      hint: 'Leave it out, or give an address such as rtl_tcp://localhost:1234.',
    });
  }
  const [, bracketed, named, port = '1234'] = ADDRESS.exec(address) ?? [];
  if (!(bracketed ?? named) || Number(port) < 1 || Number(port) > 65_535) {
    throw new PhasebankError(`${quoted(address)} is not the address of a radio`, {
      hint: 'For example: rtl_tcp://localhost:1234',
    });
  }
  const unsuited = {
    'other recordings': paths.length > 1,
    '--format': source.format,
    '--start': source.start.samplesAt(sampleRate),
    '--invert': source.invert,
  };
  for (const [what, given] of Object.entries(unsuited)) {
    if (given) throw new PhasebankError(`a radio takes no ${what}`, { hint: 'That is for files.' });
  }
  const frequency = source.centerFrequency ?? centreFor(wanted, sampleRate);
  const params = {
    host: bracketed ?? named,
    port: Number(port),
    centerFrequency: frequency,
    sampleRate,
    gain,
    ppm,
    samples: source.duration?.samplesAt(sampleRate),
  };
  return {
    address,
    spec: new StreamSpec({ type: 'complex', rate: sampleRate, frequency, endless: !source.duration }),
    use: rtlTcp.with(params),
    block: { name: 'radio', type: 'rtl_tcp', params },
  };
}

/** The receiver's DC spike lies at its centre, so that goes beside a narrow group, and in a gap of a wide one. */
function centreFor(wanted: readonly Rational[], rate: Rational): Rational {
  if (wanted.length === 0) {
    throw new PhasebankError('a radio needs a frequency to tune to', {
      hint: 'For example: --center-frequency 118.5M',
    });
  }
  const sorted = wanted.map((frequency) => frequency.toNumber()).sort((a, b) => a - b);
  const [low, high, eighth] = [sorted[0], sorted[sorted.length - 1], rate.toNumber() / 8];
  const gaps = sorted.slice(1).map((frequency, i) => (frequency + sorted[i]) / 2);
  const fromMiddle = (frequency: number) => Math.abs(frequency - (low + high) / 2);
  const [gap] = gaps.sort((a, b) => fromMiddle(a) - fromMiddle(b));
  return Rational.of(Math.round(high - low > 2 * eighth ? gap : low > eighth ? low - eighth : high + eighth));
}
