import type { BlockPlan, Expansion } from '../block/declaration.js';
import { PhasebankError } from '../errors.js';
import type { Host } from '../host.js';
import { LIMITS } from '../limits.js';
import { atDuty, type HardwareCost, totalCost } from '../measure/hardware.js';
import { defaultHost } from '../platform/default.js';
import type { StreamSpec } from '../stream/spec.js';
import { paramsOn } from '../values/code-params.js';
import { clocked, requireOneClock } from './clocks.js';
import { FaultLog, throwFaults } from './fault-log.js';
import { fileConflicts } from './file-conflicts.js';
import { fuse, type Step } from './fusion.js';
import { blame, connect, type Endpoint, firstOutput, type Node } from './node.js';
import { inputSpecs, requireOutputs, withWord } from './port-specs.js';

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
  warn(message: string): void;
}

export interface Plan {
  readonly host: Host;
  /** Each after all that feed it. */
  readonly blocks: readonly PlannedBlock[];
  /** What runs: the blocks, with fused chains as one. */
  readonly steps: readonly Step[];
  /** What blocks chose for themselves, by name. */
  readonly notes: ReadonlyMap<string, string>;
  edgeAt(endpoint: Endpoint): Edge;
}

export interface PlanOptions {
  readonly host?: Host;
  /** Receives warnings, during planning and during the run. By default they go to the console. */
  readonly warn?: (message: string) => void;
  /** Leaves blocks' names out of warnings, for a user who wrote no flowgraph. */
  readonly unnamed?: boolean;
  /** Files that no block may write, besides those that blocks read. */
  readonly reads?: readonly string[];
}

/** The blocks that could be planned, which are those with no fault in them or upstream. */
export interface PartialPlan extends Plan {
  readonly faults: readonly PhasebankError[];
}

/** Propagates specs through `nodes` and all that feeds them, and so finds every fault before a sample moves. */
export function planGraph(nodes: readonly Node[], options: PlanOptions = {}): Plan {
  const { faults, ...plan } = planPartly(nodes, options);
  throwFaults(faults);
  return plan;
}

/** As `planGraph`, but gives the faults where that throws them. */
export function planPartly(nodes: readonly Node[], options: PlanOptions = {}): PartialPlan {
  const { host = defaultHost(), warn = console.warn, reads = [], unnamed } = options;
  const log = new FaultLog();
  const planner = new Planner(host, (block, message) => warn(unnamed ? message : `"${block}": ${message}`), log);
  for (const node of nodes) planner.visit(node, 0);
  const { blocks, notes } = planner;
  for (const fault of fileConflicts(host, blocks, reads)) log.add(fault);
  const edgeAt = (endpoint: Endpoint) => {
    const edge = planner.edgeAt(endpoint, 0);
    if (!edge) throw new PhasebankError(`"${endpoint.node.name}" could not be planned`);
    return edge;
  };
  return { host, blocks, notes, steps: fuse(blocks), edgeAt, faults: log.faults };
}

/** Operations in each second of signal. */
export function operationsPerSecond(blocks: readonly PlannedBlock[]): number {
  const cost = ({ plan, inputEdges }: PlannedBlock) =>
    (plan.operations ?? 0) * (inputEdges[0]?.spec.rate.toNumber() ?? 0);
  return blocks.reduce((total, block) => total + cost(block), 0);
}

/** What hardware would spend on these blocks, for each sample of a stream at `rate`. */
export function hardwareCost(blocks: readonly PlannedBlock[], rate: number): HardwareCost {
  const cost = ({ plan: { operations = 0, state = 0, hardware }, inputEdges }: PlannedBlock) =>
    atDuty(
      { multiplies: operations, additions: operations, words: state, ...hardware },
      (inputEdges[0]?.spec.rate.toNumber() ?? 0) / rate,
    );
  return totalCost(blocks.map(cost));
}

class Planner {
  readonly blocks: PlannedBlock[] = [];
  readonly notes = new Map<string, string>();
  private readonly planned = new Map<Node, PlannedBlock | undefined>();
  private readonly depths = new Map<PlannedBlock, number>();

  constructor(
    private readonly host: Host,
    private readonly warn: (block: string, message: string) => void,
    private readonly log: FaultLog,
  ) {}

  edgeAt({ node, port }: Endpoint, depth: number): Edge | undefined {
    return this.visit(node, depth)?.outputEdges[Object.keys(node.declaration.outputs).indexOf(port)];
  }

  /** Undefined if the node, or one that feeds it, has a fault. */
  visit(node: Node, depth: number): PlannedBlock | undefined {
    if (depth > LIMITS.depth) return this.log.closeWith(tooDeep(node));
    if (this.planned.has(node)) return this.planned.get(node);
    const block = this.log.attempt(() => this.planNode(this.onHost(node), depth));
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

  private planNode(node: Node, depth: number): PlannedBlock | undefined {
    const ports = Object.keys(node.declaration.inputs);
    const feeds = ports.map((port) => (node.inputs[port] ?? []).map((feed) => this.edgeAt(feed, depth + 1)));
    if (!feeds.every((edges): edges is Edge[] => edges.every((edge) => edge !== undefined))) return undefined;
    const plan = this.askBlock(node, feeds);
    if (plan.note) this.notes.set(node.name, plan.note);
    if ('chain' in plan) return this.expand(node, plan, depth);

    const length = 1 + Math.max(0, ...feeds.flat().map(({ from }) => this.depths.get(from) ?? 0));
    if (length > LIMITS.depth) return this.log.closeWith(tooDeep(node));
    const warn = (message: string) => this.warn(node.name, message);
    const block: PlannedBlock = { ...node, plan, inputEdges: feeds.flat(), outputEdges: [], warn };
    try {
      requireOneClock(block);
      for (const port of Object.keys(node.declaration.outputs)) {
        block.outputEdges.push({
          from: block,
          port,
          spec: withWord(clocked(plan.outputs[port] as StreamSpec, block), block),
          readers: [],
        });
      }
    } catch (error) {
      throw blame(node, error);
    }
    for (const edge of block.inputEdges) edge.readers.push(block);
    this.depths.set(block, length);
    this.blocks.push(block);
    return block;
  }

  private askBlock(node: Node, feeds: Edge[][]): BlockPlan | Expansion {
    const { name, declaration, params } = node;
    const from = feeds.flat().map((edge) => edge.from.name);
    const warn = (message: string) => this.warn(name, message);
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

  private expand(node: Node, { chain }: Expansion, depth: number): PlannedBlock | undefined {
    let feeds = Object.keys(node.declaration.inputs).flatMap((port) => node.inputs[port]);
    const links = Object.entries(chain).map(([name, use]) => {
      const link = { ...connect(`${node.name}/${name}`, use, feeds, node.role), locate: node.locate };
      feeds = [firstOutput(link)];
      return link;
    });
    return this.visit(links[links.length - 1], depth + 1);
  }
}

function tooDeep(node: Node): PhasebankError {
  return blame(node, new PhasebankError(`past the limit of ${LIMITS.depth} blocks in a chain`));
}
