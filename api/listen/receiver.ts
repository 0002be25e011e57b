// A receiver of many channels, as one flowgraph.
import { PhasebankError } from '../../core/errors.js';
import { type BlockData, type FlowgraphData, literal } from '../../core/flowgraph/data.js';
import { Rational } from '../../core/stream/rational.js';
import { formatHertz, formatRate } from '../../core/values/words.js';
import { sinkParams } from '../channelize/destination.js';
import { splittingDocument } from '../channelize/document.js';
import type { Centre } from '../channelize/request.js';
import type { Source } from '../channelize/source.js';
import { Splitting } from '../channelize/splitting.js';
import { MODES } from './modes.js';
import type { ListenSettings } from './request.js';

/** The share of a grid's spacing, or of the recorded band, that a channel may take. */
const WIDEST = 0.9;
/** A grid that would cut a signal to less than this share is one of overlapping channels, as 100 kHz is for `wfm`. */
const NARROWEST = 0.6;

/** The planner's estimates are for `simd`. On `native`, a mixer takes a quarter less time here than overlap-save. */
const ONE_STATION = { method: 'mixers', reason: 'one broadcast station needs no bank' } as const;

function usualBandwidth({ mode, spacing }: ListenSettings, { spec }: Source): Rational {
  const usual = Rational.of(MODES[mode].bandwidth);
  const band = spec.type === 'real' ? spec.rate.over(2) : spec.rate;
  const limits = [spacing, band].flatMap((limit) => limit?.times(WIDEST) ?? []);
  return [usual, ...limits.filter((limit) => limit.compare(usual.times(NARROWEST)) >= 0)].sort((a, b) =>
    a.compare(b),
  )[0];
}

/**
 * Overlap-save hardly slows with a longer filter, so a Remez exchange would not repay its time. The planner cannot
 * make this choice, since stored shards of `channelize` hold its plans.
 */
function withQuickDesign(block: BlockData): BlockData {
  const taps = block.params?.taps;
  if (block.type !== 'overlap_save' || typeof taps !== 'object' || !taps || !('design' in taps)) return block;
  return { ...block, params: { ...block.params, taps: { ...taps, design: 'kaiser' } } };
}

export class Receiver {
  readonly splitting: Splitting;
  private readonly stereo: boolean;

  constructor(
    source: Source,
    private readonly settings: ListenSettings,
    centres?: readonly Centre[],
  ) {
    const mode = MODES[settings.mode];
    const bandwidth = settings.bandwidth ?? usualBandwidth(settings, source);
    const shift = mode.shift?.(bandwidth) ?? Rational.ZERO;
    const highest = shift.equals(0) ? shift : shift.abs().plus(bandwidth.over(2));
    if (settings.audioRate.compare(highest.times(2)) <= 0) {
      throw new PhasebankError(`${formatRate(settings.audioRate)} cannot hold audio up to ${formatHertz(highest)}`, {
        hint: 'Raise --audio-rate, or lower --bandwidth.',
      });
    }
    const request = {
      ...settings,
      bandwidth,
      outputRate: settings.outputRate ?? mode.rate?.(bandwidth),
      stopband: mode.shapeFactor ? bandwidth.over(2).times(mode.shapeFactor) : undefined,
      preferred: settings.mode === 'wfm' && centres?.length === 1 ? ONE_STATION : undefined,
      gridOffset: settings.spacing && shift.plus(settings.gridOffset ?? 0),
    };
    const shifted = centres?.map((centre) => ({ ...centre, hertz: centre.hertz.plus(shift) }));
    this.splitting = new Splitting(source, request, shifted);
    this.stereo = settings.mode === 'wfm' && !settings.mono;
  }

  /** Files go to the folder `out`. With `hasPort`, the audio also leaves by the port "out". */
  document(out: string | undefined, hasPort: boolean, overwrite = true): FlowgraphData {
    const audio = this.audio();
    const branches = [this.files(out, overwrite), this.speaker()].filter((branch) => branch.length > 0);
    const { connections, blocks, ...rest } = splittingDocument(this.splitting, audio, hasPort ? ['out'] : []);
    const last = audio[audio.length - 1].name;
    return {
      ...rest,
      blocks: [...blocks.map(withQuickDesign), ...branches.flat()],
      connections: [...connections, ...branches.map((branch) => [last, ...branch.map(({ name }) => name)])],
    };
  }

  private audio(): BlockData[] {
    const { settings, stereo } = this;
    const { plan, input } = this.splitting;
    const { audioRate, split, squelch = split ? 'auto' : 'off' } = settings;
    const mode = MODES[settings.mode];
    const { deemphasis: timeConstant = mode.deemphasis ?? 'none' } = settings;
    const threshold = squelch === 'auto' ? { spike: input.frequency } : { level: squelch };
    const gate = {
      name: 'squelch',
      type: 'squelch',
      params: { ...threshold, hang: mode.hang },
      comment: squelch === 'auto' ? "It finds the noise floor, and ignores the receiver's DC spike." : undefined,
    };
    return [
      ...(squelch === 'off' ? [] : [gate]),
      ...mode.blocks({ rate: plan.outputRate, bandwidth: plan.passband.times(2), audioRate, stereo }),
      ...(timeConstant === 'none' ? [] : [{ name: 'treble', type: 'deemphasis', params: { timeConstant } }]),
    ];
  }

  private files(out: string | undefined, overwrite: boolean): BlockData[] {
    if (out === undefined) return [];
    const { host, naming } = this.splitting;
    const { split } = this.settings;
    const path = literal(sinkParams(host, { out, format: 'wav' }, naming).path);
    if (!host.isStream(out)) {
      const params = {
        path,
        stereo: this.stereo || undefined,
        split: split || undefined,
        overwrite: overwrite ? undefined : false,
      };
      return [{ name: 'files', type: 'audio_file_sink', params }];
    }
    if (split)
      throw new PhasebankError('--split writes files, which a pipe cannot carry', { hint: 'Give --out a folder.' });
    return [{ name: 'files', type: 'file_sink', params: { path, format: 'wav' } }];
  }

  private speaker(): BlockData[] {
    if (!this.settings.play) return [];
    const mix = this.splitting.plan.channels.length > 1 ? [{ name: 'mix', type: 'sum' }] : [];
    return [...mix, { name: 'speaker', type: 'audio_sink' }];
  }
}
