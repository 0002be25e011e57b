import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import type { Rational } from '../../core/stream/rational.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { count, decibels, hertz, integer, rate, seconds, text } from '../../core/values/kinds.js';
import { formatRate } from '../../core/values/words.js';
import { RtlTcpReader } from '../../formats/rtl-tcp.js';
import { networkOf, requireHostName } from './socket.js';

const MOST_HERTZ = 2 ** 32 - 1;

function whole(parameter: string, value: Rational): number {
  if (value.isInteger) return value.toNumber();
  throw new PhasebankError(`rtl_tcp takes whole numbers of Hz, not ${value.toNumber()}`, {
    parameter,
    hint: `Try ${value.round()}.`,
  });
}

const suitsRtlSdr = (rate: number) => (rate > 225e3 && rate <= 300e3) || (rate > 900e3 && rate <= 3.2e6);

export const rtlTcp = defineBlock({
  type: 'rtl_tcp',
  summary: 'Receive samples from an rtl_tcp or rsp_tcp server.',
  details:
    'It connects when the run starts, and sets rate, frequency and gain. If the connection ends, or is silent for ' +
    '10 s, the run fails and its files keep what was received.',
  params: {
    host: text("The server's name or address."),
    port: count("The server's port.", { max: 65_535 }).default(1234),
    centerFrequency: hertz('The frequency to tune to.', { min: 0, max: MOST_HERTZ }).live(),
    sampleRate: rate('Samples per second.', { max: MOST_HERTZ }),
    gain: decibels("The tuner's gain; automatic if left out.", { min: -100, max: 100 }).optional().live(),
    ppm: integer("The error of the radio's crystal, in parts per million.", { min: -1000, max: 1000 })
      .optional()
      .live(),
    samples: count('How many samples to receive; endless if left out.').optional(),
    settle: seconds('How long to drop samples after tuning, since they may be of the earlier tuning; 0 keeps all.', {
      min: 0,
      max: 5,
    }).default('0.3 s'),
  },
  inputs: {},
  outputs: { out: complex },
  plan({ centerFrequency, sampleRate, ...rest }, _inputs, { host: platform, warn }) {
    const { samples } = rest;
    const network = networkOf(platform);
    requireHostName(rest.host, 'host');
    const tuning = {
      ...rest,
      settle: rest.settle.toNumber(),
      frequency: whole('centerFrequency', centerFrequency),
      rate: whole('sampleRate', sampleRate),
    };
    if (!suitsRtlSdr(tuning.rate)) {
      warn(
        `an RTL-SDR ignores ${formatRate(sampleRate)}; it takes above 225 up to 300 kS/s, and above 900 kS/s up to 3.2 MS/s`,
      );
    }
    const out = new StreamSpec({
      type: 'complex',
      rate: sampleRate,
      frequency: centerFrequency,
      endless: samples === undefined,
    });
    return {
      outputs: { out },
      length: samples,
      create: (workspace, run, change) =>
        change ? (change.previous as RtlTcpReader).retune(tuning) : new RtlTcpReader(network, tuning, workspace, run),
    };
  },
});
