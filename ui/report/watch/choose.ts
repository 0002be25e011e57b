// Which streams of a plan are worth a plot.
import type { Edge, Plan, PlannedBlock } from '../../../core/plan/plan.js';
import { Rational } from '../../../core/stream/rational.js';
import type { Sweep } from './sweep-watch.js';

const MOST_STREAMS = 6;
const MOST_SYMBOL_STREAMS = 4;
/** After a bank, these still choose and shape its channels. */
const REFINERS = ['select', 'copy_channels', 'mixer', 'resampler', 'renumber'];
const SYMBOL_READERS = ['slicer', 'carrier_sync', 'evm', 'blind_evm', 'symbol_errors'];
/** Samples a symbol for which an eye is drawn. */
const [LEAST_PERIOD, MOST_PERIOD] = [1.5, 32];

export const isBundle = ({ spec }: Edge) => spec.channels.length > 1;
const isOutput = ({ readers }: Edge) => readers.some(({ outputEdges }) => outputEdges.length === 0);
const isSent = ({ from }: Edge) => ['mapper', 'qpsk_source'].includes(from.declaration.type);

/** Whether a block belongs to what `--input` stands for. */
export const isFeed = ({ name }: PlannedBlock): boolean => /^input(_\d+)?\//.test(name);

/** The streams that can be seen without breaking a fused row, and that are signals. */
function visible({ steps }: Plan): Edge[] {
  return steps
    .flatMap(({ outputs }) => outputs)
    .filter(({ spec, readers }) => spec.type !== 'bits' && !spec.stage && !readers.every(isFeed));
}

/** What sources and `--input` give. */
export const inputEdges = (plan: Plan): Edge[] =>
  visible(plan).filter(({ from }) => from.inputEdges.length === 0 || isFeed(from));

/** The block, and those after it for as long as there is one way on. */
function rowFrom(block: PlannedBlock): PlannedBlock[] {
  const readers = block.outputEdges[0]?.readers.filter(({ outputEdges }) => outputEdges.length > 0) ?? [];
  return [block, ...(readers.length === 1 ? rowFrom(readers[0]) : [])];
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
    const row = rowFrom(reader);
    const filterAt = row.findIndex(({ plan }) => plan.filter);
    const filter = row[filterAt]?.plan.filter;
    const { type } = reader.declaration;
    if (!filter || !(type === 'mixer' || type === 'commutator' || (filterAt === 0 && filter.paths))) continue;
    const first = row.findIndex(({ outputEdges }, i) => i >= filterAt && !outputEdges[0].spec.stage);
    if (first < 0) continue;
    const refines = ({ declaration, inputEdges }: PlannedBlock) =>
      REFINERS.includes(declaration.type) && !isOutput(inputEdges[0]);
    const end = row.findIndex((block, i) => i > first && !refines(block));
    const stages = end < 0 ? row : row.slice(0, end);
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

/** Complex streams of symbols, and those of a few samples a symbol that are about to become symbols or leave the graph. */
export function symbolEdges(plan: Plan): { edge: Edge; symbolRate: Rational }[] {
  const upstream = new Map<PlannedBlock, Rational | undefined>();
  for (const block of plan.blocks) {
    const mapped = block.declaration.type === 'mapper' ? block.outputEdges[0].spec.rate : undefined;
    const inherited = block.inputEdges.map(({ from }) => upstream.get(from)).find(Boolean);
    upstream.set(block, block.params.symbolRate instanceof Rational ? block.params.symbolRate : (mapped ?? inherited));
  }
  const rateOf = (edge: Edge): Rational | undefined => {
    if (edge.readers.some(({ declaration }) => SYMBOL_READERS.includes(declaration.type))) return edge.spec.rate;
    const stated = edge.readers.map(({ params }) => params.symbolRate).find((rate) => rate instanceof Rational);
    const symbolRate = stated ?? upstream.get(edge.from);
    const period = symbolRate ? edge.spec.rate.over(symbolRate).toNumber() : 0;
    const sampled = edge.readers.some(({ outputEdges }) => outputEdges[0]?.spec.rate.equals(symbolRate ?? 0));
    if (period === 1) return isOutput(edge) ? symbolRate : undefined;
    // A transmitter's output holds many carriers, and has no eye.
    const combined = !isBundle(edge) && edge.from.inputEdges.some(isBundle) && edge.from.declaration.type !== 'select';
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
  const rowTo = (block: PlannedBlock): PlannedBlock[] => [
    ...(block.inputEdges[0] ? rowTo(block.inputEdges[0].from) : []),
    block,
  ];
  for (const input of visible(plan)) {
    const edge = splitOf(input)?.channels;
    const [{ declaration, params, plan: planned, outputEdges }, ...between] = rowTo(input.from);
    const { from, to, duration } = params;
    if (!edge || !isBundle(edge) || declaration.type !== 'sweep_source') continue;
    if (!(from instanceof Rational && to instanceof Rational)) continue;
    const { rate, frequency } = outputEdges[0].spec;
    const seconds = duration instanceof Rational ? duration : Rational.of(planned.length ?? 0, rate);
    const moves = between
      .filter((block) => block.declaration.type === 'offset')
      .flatMap((block) => block.params.frequency);
    const centre = moves.filter((move) => move instanceof Rational).reduce((sum, move) => sum.plus(move), frequency);
    const [first, last] = [from, to].map((offset) => centre.plus(offset).toNumber());
    if (seconds.compare(0) > 0) return { edge, sweep: { from: first, to: last, duration: seconds.toNumber() } };
  }
  return undefined;
}
