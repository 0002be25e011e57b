// A candidate as it would be written for another number of channels. It works on planned blocks, so the flowgraph
// needs no variable for this. Cost depends on how many channels there are, and not on which.
import { bankChannels } from '../../../blocks/banks/channels.js';
import { select } from '../../../blocks/bundles/select.js';
import { mixer } from '../../../blocks/filters/mixer.js';
import type { Host } from '../../../core/host.js';
import { connect, type Endpoint, firstOutput } from '../../../core/plan/node.js';
import { type Edge, type PlannedBlock, planGraph } from '../../../core/plan/plan.js';
import { Rational } from '../../../core/stream/rational.js';
import { QUIET, rewired } from '../../rewire.js';

/**
 * How a block takes part. A `list` of frequencies and a `bank` make as many channels as they are asked for; a
 * `select` and a block that works on `each` channel pass the question upstream; the rest stay `fixed`.
 */
type Role = 'list' | 'bank' | 'select' | 'each' | 'fixed';

const sizeOf = (edge: Edge): number => edge.spec.channels.length;

function roleOf({ declaration, params, inputEdges, outputEdges }: PlannedBlock): Role {
  const [[input], [output]] = [inputEdges, outputEdges];
  if (!input || outputEdges.length !== 1 || output.spec.stage) return 'fixed';
  if (declaration === select.declaration) return 'select';
  const splits = sizeOf(input) === 1 || input.spec.stage !== undefined;
  if (splits && 'channels' in declaration.params && output.spec.bins) return 'bank';
  if (splits && (declaration === mixer.declaration || Array.isArray(params.frequency))) return 'list';
  const parallel = inputEdges.every((edge) => !edge.spec.stage && sizeOf(edge) === sizeOf(output));
  return parallel && declaration.type !== 'fft' ? 'each' : 'fixed';
}

const cycled = <T>(values: readonly T[], length: number): T[] =>
  Array.from({ length }, (_, i) => values[i % values.length]);

function paramsFor(block: PlannedBlock, role: Role, count: number): PlannedBlock['params'] {
  const { params, outputEdges } = block;
  const { channels, bins = 1 } = outputEdges[0].spec;
  if (role === 'bank') {
    const indices = [...channels, ...bankChannels(bins, Rational.ONE, Rational.ZERO)].map(({ index }) => index);
    return { ...params, channels: [...new Set(indices)].slice(0, count) };
  }
  if (role === 'fixed' || count === channels.length) return params;
  const entries = Object.entries(params).map(([name, value]) => {
    const oneForEach = Array.isArray(value)
      ? value.length === channels.length
      : role === 'list' && name === 'frequency';
    return [name, oneForEach ? cycled([value].flat(), count) : value];
  });
  return Object.fromEntries(entries);
}

/** The first `count` channels of a stream, or all if it has no more. */
function firstChannels(endpoint: Endpoint, count: number, host?: Host): Endpoint {
  const { channels } = planGraph([endpoint.node], { ...QUIET, host }).edgeAt(endpoint).spec;
  if (channels.length <= count) return endpoint;
  const keep = select.with({ channels: channels.slice(0, count).map(({ index }) => index) });
  return firstOutput(connect(`${endpoint.node.name}/first`, keep, [endpoint]));
}

/** Blocks, each after all that feed it, and the edges that leave them. */
export interface Drawing {
  readonly blocks: readonly PlannedBlock[];
  readonly outputs: readonly Edge[];
}

export const channelsOf = ({ outputs }: Drawing): number => outputs.reduce((sum, edge) => sum + sizeOf(edge), 0);

/** Outputs with `count` channels in all, or with fewer if a bank has no more. `feeds` has the edges from outside. */
export function resized(drawing: Drawing, count: number, feeds: ReadonlyMap<Edge, Endpoint>, host?: Host): Endpoint[] {
  const shares = sharesOf(drawing, count);
  const demand = demandOf(drawing, shares);
  const made = new Map(feeds);
  const stream = (edge: Edge, wanted: number) => {
    const endpoint = made.get(edge);
    if (!endpoint) throw new Error(`nothing stands for the output of "${edge.from.name}"`);
    return firstChannels(endpoint, wanted, host);
  };
  for (const block of drawing.blocks) {
    const wanted = demand(block);
    if (wanted === 0) continue;
    const role = roleOf(block);
    if (role === 'select') {
      made.set(block.outputEdges[0], stream(block.inputEdges[0], wanted));
      continue;
    }
    const feedOf = (edge: Edge) => stream(edge, role === 'each' ? wanted : sizeOf(edge));
    const node = rewired(block, feedOf, { params: paramsFor(block, role, wanted) });
    for (const edge of block.outputEdges) made.set(edge, { node, port: edge.port });
  }
  return drawing.outputs.flatMap((edge, i) => (shares[i] > 0 ? [stream(edge, shares[i])] : []));
}

/** The outputs are filled in order, and the last takes what is left. */
function sharesOf({ outputs }: Drawing, count: number): number[] {
  let left = count;
  return outputs.map((edge, i) => {
    const share = i === outputs.length - 1 ? left : Math.min(left, sizeOf(edge));
    left -= share;
    return share;
  });
}

/** The channels that are wanted of each block. Selects take different channels of a bundle; other readers share. */
function demandOf({ blocks, outputs }: Drawing, shares: readonly number[]): (block: PlannedBlock) => number {
  const [shared, apart] = [new Map<Edge, number>(), new Map<Edge, number>()];
  const share = (edge: Edge, count: number) => shared.set(edge, Math.max(shared.get(edge) ?? 0, count));
  const demand = ({ outputEdges }: PlannedBlock) =>
    Math.max(0, ...outputEdges.flatMap((edge) => [shared.get(edge) ?? 0, apart.get(edge) ?? 0]));
  for (const [i, edge] of outputs.entries()) share(edge, shares[i]);
  for (const block of [...blocks].reverse()) {
    const [wanted, role] = [demand(block), roleOf(block)];
    if (wanted === 0) continue;
    for (const edge of block.inputEdges) {
      if (role === 'select') apart.set(edge, (apart.get(edge) ?? 0) + wanted);
      else share(edge, role === 'each' ? wanted : sizeOf(edge));
    }
  }
  return demand;
}
