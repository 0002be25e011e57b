// Flowgraphs that need not give the same samples, set side by side by their quality and their cost.
import { PhasebankError } from '../../../core/errors.js';
import type { Flowgraph } from '../../../core/flowgraph/load.js';
import { wrapped } from '../../../core/measure/levels.js';
import type { RunOutcome } from '../../../core/run/outcome.js';
import type { RunOptions } from '../../../core/run/runner.js';
import type { StreamSpec } from '../../../core/stream/spec.js';
import { formatHertz, listOf } from '../../../core/values/words.js';
import { type Setup, shownPath } from '../../run/setup.js';
import { namesOf } from '../comparison.js';
import { type Cost, costOf } from '../cost.js';
import { measureSpeed, noiseLike } from '../speed.js';
import { Bench, type BenchChannel } from './bench.js';
import { channelsOf, inputOf, type Judgement, judge, type Quality, type QualityMask } from './judge.js';

export interface JudgedCandidate extends Quality, Cost {
  readonly name: string;
  readonly path: string;
  /** The names of its outputs. */
  readonly ports: readonly string[];
  /** How many it gives. Its cost is that of them all. */
  readonly channels: number;
  /** That of the first channel that was judged. */
  readonly outputRate: number;
  /** Of its input, measured alone. */
  readonly samplesPerSecond: number;
  /** The candidates that are no worse in any figure of quality or counted cost, and better in one. */
  readonly beatenBy: readonly string[];
}

export interface QualityComparison extends Pick<RunOutcome, 'status'> {
  /** Whether every candidate meets the mask's limits. */
  readonly ok: boolean;
  readonly mask: QualityMask;
  /** The centres of the channels that all candidates give, which are those judged. */
  readonly frequencies: readonly number[];
  readonly candidates: readonly JudgedCandidate[];
  readonly warnings: readonly string[];
}

/** @internal */
export interface Judged extends Judgement {
  readonly bench: Bench;
  readonly flowgraph: Flowgraph;
}

/** Of the pass band's edge. Centres that are closer than this are one channel's. */
const SAME_CENTRE = 1e-3;

/** @internal */
export async function compareQuality(
  setup: Setup,
  flowgraphs: readonly Flowgraph[],
  mask: QualityMask,
  engine: RunOptions,
): Promise<{ result: QualityComparison; judged: Judged[] }> {
  const input = inputOf(setup, flowgraphs, mask);
  const names = namesOf(flowgraphs);
  const quiet = { ...engine, threads: engine.threads ?? 1, onProgress: undefined };
  const benches = flowgraphs.map(
    (one, i) => new Bench(one, input, quiet, (text) => setup.warn(`${names[i]}: ${text}`)),
  );
  const all = await inTurn(flowgraphs, (i) => channelsOf(benches[i]));
  const common = commonChannels(all, flowgraphs, input, SAME_CENTRE * mask.passband);
  const frequencies = [...new Set(common[0].map(({ frequency }) => frequency.toNumber()))];
  try {
    const judged = await inTurn(flowgraphs, async (i) => ({
      ...(await judge(benches[i], common[i], mask)),
      bench: benches[i],
      flowgraph: flowgraphs[i],
    }));
    const noise = noiseLike(input);
    const figures = await inTurn(flowgraphs, async (i) => ({
      name: names[i],
      path: flowgraphs[i].path,
      ports: flowgraphs[i].outputs,
      channels: all[i].length,
      outputRate: common[i][0].spec.rate.toNumber(),
      ...judged[i].quality,
      ...costOf(benches[i].plan.blocks, input.rate.toNumber()),
      samplesPerSecond: await measureSpeed(flowgraphs[i], [noise], quiet),
    }));
    engine.signal?.throwIfAborted();
    const candidates = figures.map((one) => ({
      ...one,
      beatenBy: figures.filter((other) => beats(other, one, input)).map(({ name }) => name),
    }));
    const ok = candidates.every(({ misses }) => misses.length === 0);
    return { result: { status: 'complete', ok, mask, frequencies, candidates, warnings: [...setup.warnings] }, judged };
  } catch (error) {
    if (!engine.signal?.aborted) throw error;
    return {
      result: { status: 'interrupted', ok: false, mask, frequencies, candidates: [], warnings: [] },
      judged: [],
    };
  }
}

/** An error names the flowgraph that it is about. */
async function inTurn<T>(flowgraphs: readonly Flowgraph[], work: (i: number) => T | Promise<T>): Promise<T[]> {
  const results: T[] = [];
  for (const [i, { path }] of flowgraphs.entries()) {
    try {
      results.push(await work(i));
    } catch (error) {
      if (error instanceof PhasebankError) error.message = `${shownPath(path)} cannot be judged: ${error.message}`;
      throw error;
    }
  }
  return results;
}

function commonChannels(all: BenchChannel[][], flowgraphs: readonly Flowgraph[], input: StreamSpec, within: number) {
  // The two ends of the band are one frequency, and so are f and −f of a real signal.
  const places = all.map((channels) =>
    channels.map(({ frequency }) => {
      const offset = wrapped(frequency.minus(input.frequency).toNumber() + within, input.rate.toNumber()) - within;
      return Math.round((input.type === 'real' ? Math.abs(offset) : offset) / within);
    }),
  );
  const sets = places.map((each) => new Set(each));
  const has = (set: Set<number>, place: number) => [-1, 0, 1].some((i) => set.has(place + i));
  const common = all.map((channels, i) => channels.filter((_, c) => sets.every((set) => has(set, places[i][c]))));
  if (common.every(({ length }) => length > 0)) return common;
  const centres = all.map((channels, i) => {
    const listed = channels.map(({ frequency }) => formatHertz(frequency));
    return `${shownPath(flowgraphs[i].path)} gives ${listOf(listed, 'and', 4)}`;
  });
  throw new PhasebankError(`the candidates have no channel in common: ${centres.join('; ')}`, {
    hint: 'Channels are paired by their centres, which "phasebank check" shows.',
  });
}

type Figures = Omit<JudgedCandidate, 'beatenBy'>;

/** Speed is left out, as it changes from run to run. Differences finer than the measurement count as none. */
function beats(a: Figures, b: Figures, { rate }: StreamSpec): boolean {
  const sample = 1 / rate.toNumber();
  const leads = [
    (b.rippleDb - a.rippleDb) / 0.001,
    (a.rejectionDb - b.rejectionDb) / 0.05,
    (b.delay - a.delay) / (0.1 * sample),
    (b.delayVariation - a.delayVariation) / (0.5 * sample),
    ...(['multiplies', 'additions', 'words'] as const).map((key) => (b[key] - a[key]) / 1e-6),
  ];
  return leads.every((lead) => lead >= -1) && leads.some((lead) => lead > 1);
}
