import type { BlockPlan, Expansion } from '../block/declaration.js';
import type { InputSpecs, Ports } from '../block/ports.js';
import { PhasebankError } from '../errors.js';
import { defaultHost } from '../host/default.js';
import type { Host } from '../host.js';
import { LIMITS } from '../limits.js';
import { StreamSpec } from '../stream/spec.js';
import { paramsOn } from '../values/code-params.js';
import { formatRate, listOf } from '../values/words.js';
import { requireDistinctFiles } from './file-conflicts.js';
import { fuse, type Step } from './fusion.js';
import { blame, connect, type Endpoint, firstOutput, type Node } from './node.js';

/** A stream: one output port, and everything that reads it. */
export interface Edge {
  readonly from: PlannedBlock;
  readonly port: string;
  readonly spec: StreamSpec;
  readonly readers: PlannedBlock[];
}

export interface PlannedBlock extends Node {
  readonly plan: BlockPlan;
  /** In the order of the ports. */
  readonly inputEdges: readonly Edge[];
  readonly outputEdges: Edge[];
}

export interface Plan {
  readonly host: Host;
  /** Each after all that feed it. */
  readonly blocks: readonly PlannedBlock[];
  /** What runs: the blocks, with fused rows as one. */
  readonly steps: readonly Step[];
  /** What blocks chose for themselves, by name. */
  readonly notes: ReadonlyMap<string, string>;
  edgeAt(endpoint: Endpoint): Edge;
}

export interface PlanOptions {
  readonly host?: Host;
  /** Receives warnings, during planning and during the run. By default they go to the console. */
  readonly warn?: (message: string) => void;
  /** Files that no block may write, besides those that blocks read. */
  readonly reads?: readonly string[];
}

/** Propagates specs through `nodes` and all that feeds them, and so finds every error before a sample moves. */
export function planGraph(nodes: readonly Node[], options: PlanOptions = {}): Plan {
  const { host = defaultHost(), warn = console.warn, reads = [] } = options;
  const planner = new Planner(host, warn);
  for (const node of nodes) planner.visit(node, 0);
  const { blocks, notes } = planner;
  requireDistinctFiles(host, blocks, reads);
  return { host, blocks, notes, steps: fuse(blocks), edgeAt: (endpoint) => planner.edgeAt(endpoint, 0) };
}

/** Operations in each second of signal. */
export function operationsPerSecond(blocks: readonly PlannedBlock[]): number {
  const cost = ({ plan, inputEdges }: PlannedBlock) =>
    (plan.operations ?? 0) * (inputEdges[0]?.spec.rate.toNumber() ?? 0);
  return blocks.reduce((total, block) => total + cost(block), 0);
}

class Planner {
  readonly blocks: PlannedBlock[] = [];
  readonly notes = new Map<string, string>();
  private readonly planned = new Map<Node, PlannedBlock>();
  private readonly depths = new Map<PlannedBlock, number>();

  constructor(
    private readonly host: Host,
    private readonly warn: (message: string) => void,
  ) {}

  edgeAt({ node, port }: Endpoint, depth: number): Edge {
    return this.visit(node, depth).outputEdges[Object.keys(node.declaration.outputs).indexOf(port)];
  }

  visit(node: Node, depth: number): PlannedBlock {
    requireShallow(node, depth);
    const block = this.planned.get(node) ?? this.planNode(this.onHost(node), depth);
    this.planned.set(node, block);
    return block;
  }

  private onHost(node: Node): Node {
    try {
      return { ...node, params: paramsOn(this.host, node.params) };
    } catch (error) {
      throw blame(node, error);
    }
  }

  private planNode(node: Node, depth: number): PlannedBlock {
    const ports = Object.keys(node.declaration.inputs);
    const feeds = ports.map((port) => (node.inputs[port] ?? []).map((feed) => this.edgeAt(feed, depth + 1)));
    const plan = this.askBlock(node, feeds);
    if (plan.note) this.notes.set(node.name, plan.note);
    if ('chain' in plan) return this.expand(node, plan, depth);

    const block: PlannedBlock = { ...node, plan, inputEdges: feeds.flat(), outputEdges: [] };
    for (const edge of block.inputEdges) edge.readers.push(block);
    for (const port of Object.keys(node.declaration.outputs)) {
      block.outputEdges.push({ from: block, port, spec: plan.outputs[port], readers: [] });
    }
    const row = 1 + Math.max(0, ...block.inputEdges.map(({ from }) => this.depths.get(from) ?? 0));
    requireShallow(node, row);
    this.depths.set(block, row);
    this.blocks.push(block);
    return block;
  }

  private askBlock(node: Node, feeds: Edge[][]): BlockPlan | Expansion {
    const { name, declaration, params } = node;
    const from = feeds.flat().map((edge) => edge.from.name);
    const warn = (message: string) => this.warn(`"${name}": ${message}`);
    try {
      const plan = declaration.plan(params, inputSpecs(declaration.inputs, feeds), {
        name,
        from,
        host: this.host,
        warn,
      });
      if (!('chain' in plan)) requireOutputs(declaration.outputs, plan);
      return plan;
    } catch (error) {
      throw blame(node, error);
    }
  }

  private expand(node: Node, { chain }: Expansion, depth: number): PlannedBlock {
    let feeds = Object.keys(node.declaration.inputs).flatMap((port) => node.inputs[port]);
    const row = Object.entries(chain).map(([name, use]) => {
      const link = { ...connect(`${node.name}/${name}`, use, feeds, node.role), locate: node.locate };
      feeds = [firstOutput(link)];
      return link;
    });
    return this.visit(row[row.length - 1], depth + 1);
  }
}

function requireShallow(node: Node, depth: number): void {
  if (depth > LIMITS.depth) throw blame(node, new PhasebankError(`past the limit of ${LIMITS.depth} blocks in a row`));
}

function inputSpecs(ports: Ports, feeds: Edge[][]): InputSpecs<Ports> {
  const entries = Object.entries(ports).map(([port, { types, many }], i) => {
    if (feeds[i].length === 0) throw new PhasebankError(`its input "${port}" is not connected`);
    const wrong = feeds[i].find(({ spec }) => !types.includes(spec.type));
    if (wrong) {
      throw new PhasebankError(`takes ${listOf(types, 'or')} samples, not ${wrong.spec.type} ones`, {
        hint: `They come from "${wrong.from.name}". Put a block between the two that converts them.`,
      });
    }
    const specs = feeds[i].map(({ spec }) => spec);
    return [port, many ? specs : specs[0]];
  });
  requireOneRate(feeds.flat());
  return Object.fromEntries(entries);
}

function requireOneRate([first, ...others]: Edge[]): void {
  const odd = others.find(({ spec }) => !spec.rate.equals(first.spec.rate));
  if (!odd) return;
  const [a, b] = [first, odd].map(({ from, spec }) => `"${from.name}" gives ${formatRate(spec.rate, 15)}`);
  throw new PhasebankError(`its inputs have different sample rates: ${a} and ${b}`, {
    hint: 'Bring them to one rate first, with the interpolation and decimation of a "fir".',
  });
}

function requireOutputs(ports: Ports, plan: BlockPlan): void {
  if (typeof plan.create !== 'function') throw new PhasebankError('its plan has no "create" function');
  for (const [port, { types }] of Object.entries(ports)) {
    const spec = plan.outputs?.[port];
    if (!(spec instanceof StreamSpec) || !types.includes(spec.type)) {
      throw new PhasebankError(`its plan gives no ${listOf(types, 'or')} spec for the output "${port}"`);
    }
  }
}
