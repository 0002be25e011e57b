// Which streams of a plan are worth a plot.
import type { BlockRole } from '../../../core/block/declaration.js';
import type { Edge, Plan, PlannedBlock } from '../../../core/plan/plan.js';
import type { Rational } from '../../../core/stream/rational.js';
import type { Sweep } from './sweep-watch.js';

const MOST_STREAMS = 6;
const MOST_SYMBOL_STREAMS = 4;
/** Samples per symbol for which an eye is drawn. */
const [LEAST_PERIOD, MOST_PERIOD] = [1.5, 32];

export const isBundle = ({ spec }: Edge) => spec.channels.length > 1;
const isOutput = ({ readers }: Edge) => readers.some(({ outputEdges }) => outputEdges.length === 0);
const isSent = ({ from }: Edge) => plays(from, 'mapper');

export const plays = ({ declaration: { role } }: PlannedBlock, ...roles: BlockRole[]): boolean =>
  role !== undefined && roles.includes(role);

/** Whether a block belongs to what `--input` stands for. */
export const isStimulus = ({ role }: PlannedBlock): boolean => role === 'stimulus';

/** The streams that can be seen without breaking a fused chain, and that are signals. */
function visible({ steps }: Plan): Edge[] {
  return steps
    .flatMap(({ outputs }) => outputs)
    .filter(
      ({ spec, readers }) => ['complex', 'real'].includes(spec.type) && !spec.stage && !readers.every(isStimulus),
    );
}

/** What sources and `--input` give. */
export const inputEdges = (plan: Plan): Edge[] =>
  visible(plan).filter(({ from }) => from.inputEdges.length === 0 || isStimulus(from));

/** The block, and those after it for as long as there is one way on. */
function chainFrom(block: PlannedBlock): PlannedBlock[] {
  const readers = block.outputEdges[0]?.readers.filter(({ outputEdges }) => outputEdges.length > 0) ?? [];
  return [block, ...(readers.length === 1 ? chainFrom(readers[0]) : [])];
}

export interface Split {
  readonly channels: Edge;
  /** One-sided, in Hz. */
  readonly passband?: number;
}

/** Where a bank, or mixers and a filter, have made channels of a stream. */
export function splitOf(edge: Edge): Split | undefined {
  if (isBundle(edge)) return undefined;
  for (const reader of edge.readers) {
    const chain = chainFrom(reader);
    const filterAt = chain.findIndex(({ plan }) => plan.filter);
    const filter = chain[filterAt]?.plan.filter;
    if (!filter || !(plays(reader, 'mixer', 'commutator') || (filterAt === 0 && filter.paths))) continue;
    const first = chain.findIndex(({ outputEdges }, i) => i >= filterAt && !outputEdges[0].spec.stage);
    if (first < 0) continue;
    // After a bank, these still choose and shape its channels.
    const refines = (block: PlannedBlock) =>
      plays(block, 'selector', 'mixer', 'resampler') && !isOutput(block.inputEdges[0]);
    const end = chain.findIndex((block, i) => i > first && !refines(block));
    const stages = end < 0 ? chain : chain.slice(0, end);
    const passband = stages.flatMap(({ plan }) => plan.filter?.mask?.passband ?? []).at(-1);
    return { channels: stages[stages.length - 1].outputEdges[0], passband };
  }
  return undefined;
}

/** What is split into channels, the channels, what reaches a sink, and sources: the first few, in the graph's order. */
export function signalEdges(plan: Plan): Edge[] {
  const edges = visible(plan);
  const splits = edges.map((edge) => splitOf(edge)?.channels);
  // A mixer before a bank leads to the same channels as the bank's own input.
  const split = edges.filter((_, i) => splits[i] && splits.indexOf(splits[i]) === i);
  const channels = split.flatMap((edge) => splitOf(edge)?.channels ?? []);
  const symbols = symbolEdges(plan).flatMap(({ edge, symbolRate }) =>
    edge.spec.rate.equals(symbolRate) ? [edge] : [],
  );
  const others = [...edges.filter(isOutput), ...(split.length > 0 ? [] : inputEdges(plan))];
  const ranked = new Set([...split, ...channels, ...others.filter((edge) => !symbols.includes(edge) && !isSent(edge))]);
  const chosen = [...ranked].filter((edge) => edges.includes(edge)).slice(0, MOST_STREAMS);
  return edges.filter((edge) => chosen.includes(edge));
}

/** The symbol rate that each block states or inherits. */
export function symbolRates(plan: Plan): Map<PlannedBlock, Rational | undefined> {
  const upstream = new Map<PlannedBlock, Rational | undefined>();
  for (const block of plan.blocks) {
    const inherited = block.inputEdges.map(({ from }) => upstream.get(from)).find(Boolean);
    upstream.set(block, block.plan.symbolRate ?? inherited);
  }
  return upstream;
}

/** Complex streams of symbols, and those of a few samples per symbol that are about to become symbols or leave the graph. */
export function symbolEdges(plan: Plan): { edge: Edge; symbolRate: Rational }[] {
  const upstream = symbolRates(plan);
  const rateOf = (edge: Edge): Rational | undefined => {
    if (edge.readers.some((reader) => plays(reader, 'detector'))) return edge.spec.rate;
    const stated = edge.readers.map(({ plan }) => plan.symbolRate).find(Boolean);
    const symbolRate = stated ?? upstream.get(edge.from);
    const period = symbolRate ? edge.spec.rate.over(symbolRate).toNumber() : 0;
    const sampled = edge.readers.some(({ outputEdges }) => outputEdges[0]?.spec.rate.equals(symbolRate ?? 0));
    if (period === 1) return isOutput(edge) ? symbolRate : undefined;
    // A transmitter's output holds many carriers, and has no eye.
    const combined = !isBundle(edge) && edge.from.inputEdges.some(isBundle) && !plays(edge.from, 'selector');
    const fits = period >= LEAST_PERIOD && period <= MOST_PERIOD && !combined && !splitOf(edge);
    return fits && (sampled || isOutput(edge)) ? symbolRate : undefined;
  };
  const found = visible(plan).flatMap((edge) => {
    const symbolRate = edge.spec.type === 'complex' ? rateOf(edge) : undefined;
    return symbolRate ? [{ edge, symbolRate }] : [];
  });
  const received = found.filter(({ edge }) => !isSent(edge));
  return (received.length > 0 ? received : found).slice(-MOST_SYMBOL_STREAMS);
}

/** The first bank that a sweep goes into. */
export function sweptEdge(plan: Plan): { edge: Edge; sweep: Sweep } | undefined {
  const chainTo = (block: PlannedBlock): PlannedBlock[] => [
    ...(block.inputEdges[0] ? chainTo(block.inputEdges[0].from) : []),
    block,
  ];
  for (const input of visible(plan)) {
    const edge = splitOf(input)?.channels;
    const [source, ...between] = chainTo(input.from);
    const { sweep } = source.plan;
    if (!edge || !isBundle(edge) || !sweep || sweep.duration.equals(0)) continue;
    const shifts = between.flatMap((block) => (plays(block, 'impairment') && block.plan.shifts) || []);
    const centre = shifts.reduce((sum, shift) => sum.plus(shift), source.outputEdges[0].spec.frequency);
    const [from, to] = [sweep.from, sweep.to].map((offset) => centre.plus(offset).toNumber());
    return { edge, sweep: { from, to, duration: sweep.duration.toNumber() } };
  }
  return undefined;
}
