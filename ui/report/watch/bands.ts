// Where a single stream's channels lie: those that a receiver takes from it, or that a transmitter put in it.
import type { Edge, PlannedBlock } from '../../../core/plan/plan.js';
import type { Band } from '../model.js';
import { isBundle, plays, splitOf } from './choose.js';

const MOST_BANDS = 1024;

interface Layout {
  /** In Hz. */
  readonly centres: readonly number[];
  /** The bundle whose channels lie there. */
  readonly bundle: Edge;
  /** One-sided, in Hz. */
  readonly passband?: number;
}

export function bandsOf(edge: Edge): Band[] {
  const layout = takenFrom(edge) ?? mixedInto(edge) ?? synthesizedInto(edge);
  if (!layout || layout.centres.length > MOST_BANDS) return [];
  const { channels, rate } = layout.bundle.spec;
  const sorted = layout.centres.toSorted((a, b) => a - b);
  const gaps = sorted.slice(1).map((centre, i) => centre - sorted[i] || Infinity);
  // Neighbours are kept apart, so that each can be told from the next.
  const half = Math.min(layout.passband ?? 0.4 * rate.toNumber(), 0.42 * Math.min(...gaps));
  return layout.centres.map((centre, c) => ({
    from: centre - half,
    to: centre + half,
    label: String(channels[c].index),
  }));
}

function takenFrom(edge: Edge): Layout | undefined {
  const split = splitOf(edge);
  if (!split) return undefined;
  const centres = split.channels.spec.channels.map(({ frequency }) => frequency.toNumber());
  return { centres, bundle: split.channels, passband: split.passband };
}

/** By `mixer -> sum`. */
function mixedInto({ from, spec }: Edge): Layout | undefined {
  if (!plays(from, 'combiner')) return undefined;
  const mixer = from.inputEdges[0].from;
  const { plan, inputEdges } = mixer;
  if (!plays(mixer, 'mixer') || !plan.shifts || !isBundle(inputEdges[0])) return undefined;
  const centres = plan.shifts.map((shift) => spec.frequency.plus(shift).toNumber());
  const shaping = inputEdges[0].from;
  const { filter } = shaping.plan;
  return { centres, bundle: filter ? shaping.inputEdges[0] : inputEdges[0], passband: filter?.mask?.passband };
}

/** By a `synthesizer`, or by its parts in a chain. */
function synthesizedInto({ from, spec }: Edge): Layout | undefined {
  if (!plays(from, 'synthesizer', 'commutator')) return undefined;
  const chain = stagesUpTo(from);
  const [{ params, inputEdges }] = chain;
  const paths = chain.map(({ plan }) => plan.filter?.paths).find(Boolean);
  if (paths === undefined) return undefined;
  const [bundle] = inputEdges;
  const bins: number[] = Array.isArray(params.channels)
    ? params.channels
    : bundle.spec.channels.map(({ index }) => index);
  const signed = (bin: number) => bin - paths * Math.round(bin / paths);
  const centres = bins.map((bin) => spec.frequency.toNumber() + (signed(bin) * spec.rate.toNumber()) / paths);
  return { centres, bundle, passband: chain.flatMap(({ plan }) => plan.filter?.mask?.passband ?? []).at(-1) };
}

function stagesUpTo(block: PlannedBlock): PlannedBlock[] {
  const [input] = block.inputEdges;
  return input.spec.stage ? [...stagesUpTo(input.from), block] : [block];
}
