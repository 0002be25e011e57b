// What one flowgraph does to the channels that it gives, against a pair of band edges.
import { PhasebankError } from '../../../core/errors.js';
import type { Flowgraph } from '../../../core/flowgraph/load.js';
import { highest, toDecibels } from '../../../core/measure/levels.js';
import { linearity } from '../../../core/measure/response/drive.js';
import { qualityOf, responseOf } from '../../../core/measure/response/quality.js';
import type { Response } from '../../../core/measure/response/system.js';
import { firstOutput } from '../../../core/plan/node.js';
import { specFrom } from '../../../core/rx/arrays.js';
import { StreamSpec } from '../../../core/stream/spec.js';
import { decibels, hertz } from '../../../core/values/kinds.js';
import { type GivenParams, readParams } from '../../../core/values/param.js';
import { Scope } from '../../../core/values/scope.js';
import { formatHertz, formatRate, plural } from '../../../core/values/words.js';
import { type Setup, shownPath } from '../../run/setup.js';
import type { Bench, BenchChannel } from './bench.js';

export const MASK_SETTINGS = {
  passband: hertz("The edge of the pass band, from each channel's centre.", { above: 0 }).optional(),
  stopband: hertz("The edge of the stop band, from each channel's centre.", { above: 0 }).optional(),
  ripple: decibels('The most in the pass band, peak to peak.', { above: 0 }).optional(),
  attenuation: decibels('The least rejection in the stop band.', { above: 0 }).optional(),
};

export const MASK_OPTIONS = Object.keys(MASK_SETTINGS) as (keyof typeof MASK_SETTINGS)[];

/** In Hz from each channel's centre, and in dB. */
export interface QualityMask {
  readonly passband: number;
  readonly stopband: number;
  readonly ripple?: number;
  readonly attenuation?: number;
}

/** Each figure is that of the channel where it is worst. */
export interface Quality {
  /** Peak to peak over the pass band. */
  readonly rippleDb: number;
  /** The least by which a tone in the stop band comes out under the middle of the pass band, wherever it lands. */
  readonly rejectionDb: number;
  /** The frequency of that tone at the input, and the centre of the channel that it leaks into. */
  readonly worstFrequency: number;
  readonly worstChannelFrequency: number;
  /** The middle of that channel's pass band. */
  readonly gainDb: number;
  /** The group delay at a channel's centre, and its range over the pass band, in seconds. */
  readonly delay: number;
  readonly delayVariation: number;
  /** The limits of the mask that it does not meet. */
  readonly misses: readonly ('ripple' | 'attenuation')[];
}

/** @internal For plots: the channel with the least rejection. */
export interface Judgement {
  readonly quality: Quality;
  readonly response: Response;
  readonly channel: number;
  readonly centre: number;
}

/** Undefined if no band edges are given. */
export function readMask(options: GivenParams<typeof MASK_SETTINGS>): QualityMask | undefined {
  const given = Object.fromEntries(Object.entries(options).filter(([name]) => name in MASK_SETTINGS));
  const { passband, stopband, ripple, attenuation } = readParams(MASK_SETTINGS, given, Scope.CODE);
  if ([passband, stopband, ripple, attenuation].every((value) => value === undefined)) return undefined;
  if (!passband || !stopband) {
    throw new PhasebankError('judging by quality needs both --passband and --stopband', {
      hint: "Give each from a channel's centre, as in --passband 80k --stopband 112k.",
    });
  }
  if (stopband.compare(passband) <= 0) {
    const [stop, pass] = [formatHertz(stopband), formatHertz(passband)];
    throw new PhasebankError(`the stopband edge, ${stop}, is not above the passband edge, ${pass}`);
  }
  return { passband: passband.toNumber(), stopband: stopband.toNumber(), ripple, attenuation };
}

/** The rate, type and centre of what would feed these flowgraphs. Its samples are not read. */
export function inputOf(setup: Setup, flowgraphs: readonly Flowgraph[], { stopband }: QualityMask): StreamSpec {
  for (const { path, inputs, outputs } of flowgraphs) {
    if (inputs.length === 1 && outputs.length > 0) continue;
    const ports = `${plural(inputs.length, 'input')} and ${plural(outputs.length, 'output')}`;
    throw new PhasebankError(`${shownPath(path)} has ${ports}, so it has no one response to judge`, {
      hint: 'It needs "inputs: [in]" and at least one output.',
    });
  }
  const { type, rate, frequency, channels } = fedSpec(setup, flowgraphs.find((f) => f.defaultInput) ?? flowgraphs[0]);
  if (channels.length > 1 || (type !== 'complex' && type !== 'real')) {
    const given = channels.length > 1 ? `a bundle of ${channels.length} channels` : type;
    throw new PhasebankError(`quality is measured from one real or complex stream, but the input is ${given}`);
  }
  if (2 * stopband > rate.toNumber()) {
    throw new PhasebankError(`the stopband edge, ${formatHertz(stopband)}, is past half of ${formatRate(rate)}`);
  }
  return new StreamSpec({ type, rate, frequency });
}

function fedSpec(setup: Setup, flowgraph: Flowgraph): StreamSpec {
  const { input = [], sampleRate, centerFrequency } = setup.options;
  if (input.length === 0 && !flowgraph.defaultInput && sampleRate !== undefined) {
    setup.requireKnownVariables();
    return specFrom({ sampleRate, centerFrequency }, 1);
  }
  const { nodes, inputs } = setup.feed(flowgraph);
  return setup.plan(nodes).edgeAt(inputs[flowgraph.inputs[0]]).spec;
}

/** Those of all its outputs. */
export function channelsOf(bench: Bench): BenchChannel[] {
  return Object.entries(bench.outputs).flatMap(([port, endpoint]) => {
    const { type, clock } = bench.plan.edgeAt(endpoint).spec;
    if ((type === 'complex' || type === 'real') && clock === undefined) return bench.channelsAt(endpoint);
    throw notLinear(
      clock ? `"${clock}" drops or adds samples by their content` : `its output "${port}" carries ${type}`,
    );
  });
}

/** @internal */
export async function judge(bench: Bench, channels: readonly BenchChannel[], mask: QualityMask): Promise<Judgement> {
  const rate = bench.input.rate.toNumber();
  const edges = { passband: mask.passband / rate, stopband: mask.stopband / rate };
  const system = bench.system(channels);
  const [{ centre }] = system.channels;
  const linear = await linearity(system, centre, edges.passband);
  if (!linear) throw notLinear(await culprit(bench, centre, edges.passband));
  const response = await responseOf(system, linear);
  const all = await qualityOf(system, response, edges);
  const worst = all.reduce((a, b) => (b.rejectionDb < a.rejectionDb - 1e-3 ? b : a));
  const rippleDb = highest(all.map((one) => one.rippleDb));
  const quality: Quality = {
    rippleDb,
    rejectionDb: worst.rejectionDb,
    worstFrequency: bench.input.frequency.toNumber() + worst.worstAt * rate,
    worstChannelFrequency: channels[worst.channel].frequency.toNumber(),
    gainDb: toDecibels(worst.reference),
    delay: highest(all.map(({ delay }) => delay)) / rate,
    delayVariation: highest(all.map(({ delayVariation }) => delayVariation)) / rate,
    misses: [
      ...(rippleDb > (mask.ripple ?? Infinity) ? (['ripple'] as const) : []),
      ...(worst.rejectionDb < (mask.attenuation ?? -Infinity) ? (['attenuation'] as const) : []),
    ],
  };
  return { quality, response, channel: worst.channel, centre: system.channels[worst.channel].centre };
}

/** The first block whose output is not linear in the flowgraph's input. */
async function culprit(bench: Bench, centre: number, passband: number): Promise<string> {
  const cause = 'the sum of two signals does not give the sum of their outputs';
  for (const node of bench.nodes.filter(({ declaration }) => Object.keys(declaration.outputs).length > 0)) {
    const channels = bench.channelsAt(firstOutput(node));
    const linear = await linearity(bench.system(channels), centre, passband).catch(() => undefined);
    if (!linear) return `from "${node.name}" (${node.declaration.type}) on, ${cause}`;
  }
  return cause;
}

function notLinear(cause: string): PhasebankError {
  return new PhasebankError(`it is not linear: ${cause}`, {
    hint: 'Judge the filters alone, without what demodulates, limits, overflows or adds a signal of its own.',
  });
}
