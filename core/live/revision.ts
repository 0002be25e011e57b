// A plan as live changes have left it. Its blocks, edges and steps stay, and only their parameters and centres move.
import type { BlockPlan, BlockUse, Create, Expansion } from '../block/declaration.js';
import { PhasebankError } from '../errors.js';
import { clocked } from '../plan/clocks.js';
import type { Step } from '../plan/fusion.js';
import { blame, type Node } from '../plan/node.js';
import type { Edge, Plan, PlannedBlock } from '../plan/plan.js';
import { inputSpecs } from '../plan/port-specs.js';
import type { StreamSpec } from '../stream/spec.js';
import { snakeCase } from '../values/words.js';

type Values = BlockUse['params'];

export const RESTART = 'Start the run again with the new value.';

export class Revision {
  /** The blocks whose parameters differ from those of the revision before. */
  private readonly changed = new Set<PlannedBlock>();
  private readonly params: Map<PlannedBlock, Values>;
  private readonly plans: Map<PlannedBlock, BlockPlan>;
  private readonly specs: Map<Edge, StreamSpec>;
  /** The steps to make again. */
  readonly creates = new Map<Step, Create>();

  /** `given` has the new parameters of the nodes that a change touches. It throws if they cannot be taken in mid-run. */
  constructor(
    private readonly plan: Plan,
    before?: Revision,
    given: ReadonlyMap<Node, Values> = new Map(),
    private readonly warn: (message: string) => void = () => {},
  ) {
    this.params = new Map(before?.params);
    this.plans = new Map(before?.plans);
    this.specs = new Map(before?.specs);
    if (!before) return;
    for (const [node, params] of given) this.assign({ ...node, params });
    for (const block of plan.blocks) {
      const retuned = block.inputEdges.some((edge) => !sameCentres(this.specOf(edge), before.specOf(edge)));
      if (this.changed.has(block)) this.planAgain(block);
      else if (retuned && block.outputEdges.length > 0) this.followCentres(block);
    }
    for (const step of plan.steps) {
      if (step.blocks.some((block) => this.changed.has(block))) this.creates.set(step, this.createOf(step));
    }
  }

  specOf(edge: Edge): StreamSpec {
    return this.specs.get(edge) ?? edge.spec;
  }

  private paramsOf(block: PlannedBlock): Values {
    return this.params.get(block) ?? block.params;
  }

  /** Gives the parameters to the block of that name, or to the links of the chain that it stands for. */
  private assign(node: Node): void {
    const block = this.plan.blocks.find(({ name }) => name === node.name);
    if (block) {
      if (block.declaration !== node.declaration) throw otherBlocks(node);
      this.params.set(block, node.params);
      this.changed.add(block);
      return;
    }
    const inner = this.plan.blocks.filter(({ name }) => name.startsWith(`${node.name}/`));
    const expansion = inner.length > 0 && this.ask(node, inner[0].inputEdges);
    if (!expansion || !('chain' in expansion)) throw otherBlocks(node);
    const links = new Set(inner.map(({ name }) => name.slice(node.name.length + 1).split('/')[0]));
    if (!isSame([...links], Object.keys(expansion.chain))) throw otherBlocks(node);
    for (const [key, use] of Object.entries(expansion.chain)) {
      const link = { ...node, declaration: use.declaration, params: use.params, name: `${node.name}/${key}` };
      const running = inner.find(({ name }) => name === link.name);
      const differing = Object.keys(use.params).filter(
        (name) => running && !isSame(use.params[name], this.paramsOf(running)[name]),
      );
      requireLive(link, differing);
      if (!running || differing.length > 0) this.assign(link);
    }
  }

  private planAgain(block: PlannedBlock): void {
    const plan = this.ask({ ...block, params: this.paramsOf(block) }, block.inputEdges);
    if ('chain' in plan) throw otherBlocks(block);
    const fault = faultIn(plan, block, this.changed.has(block));
    if (fault) throw blame(block, fault);
    this.plans.set(block, plan);
    for (const edge of block.outputEdges) this.specs.set(edge, clocked(plan.outputs[edge.port] as StreamSpec, block));
  }

  /** Planning may design a filter, which a block that hands on its input's own channels is spared. */
  private followCentres(block: PlannedBlock): void {
    const [input] = block.inputEdges;
    if (block.outputEdges.every(({ spec }) => spec.channels === input.spec.channels)) {
      const { channels } = this.specOf(input);
      for (const edge of block.outputEdges) this.specs.set(edge, this.specOf(edge).with({ channels }));
    } else this.planAgain(block);
  }

  private ask(node: Node, edges: readonly Edge[]): BlockPlan | Expansion {
    const { name, declaration, params } = node;
    const current = edges.map((edge) => ({ ...edge, spec: this.specOf(edge) }));
    const feeds = Object.keys(declaration.inputs).map((port) => current.splice(0, node.inputs[port]?.length ?? 1));
    const warn = (message: string) => this.warn(`"${name}": ${message}`);
    const context = { name, from: edges.map(({ from }) => from.name), host: this.plan.host, warn };
    try {
      return declaration.plan(params, inputSpecs(declaration.inputs, feeds), context);
    } catch (error) {
      throw blame(node, error);
    }
  }

  private createOf(step: Step): Create {
    const [first, ...following] = step.blocks.map((block) => {
      return { ...block, params: this.paramsOf(block), plan: this.plans.get(block) ?? block.plan };
    });
    if (following.length === 0) return first.plan.create;
    const fused = first.plan.fuse?.(following);
    if (fused?.count !== following.length) throw otherBlocks(first);
    return fused.create;
  }
}

export function requireLive(node: Node, names: readonly string[]): void {
  const fixed = names.find((name) => !node.declaration.params[name].isLive);
  if (fixed === undefined) return;
  const details = { parameter: fixed, hint: RESTART };
  throw blame(node, new PhasebankError(`${snakeCase(fixed)} cannot change during a run`, details));
}

export function sameCentres(a: StreamSpec, b: StreamSpec): boolean {
  return a === b || a.channels.every(({ frequency }, c) => frequency.equals(b.channels[c].frequency));
}

function faultIn(plan: BlockPlan, running: PlannedBlock, isReplaced: boolean): PhasebankError | undefined {
  const refusal = (what: string, hint = RESTART) => new PhasebankError(`${what} cannot change during a run`, { hint });
  if (isReplaced && plan.fixed) return refusal(plan.fixed);
  for (const { port, spec } of running.outputEdges) {
    const { type, rate, channels } = plan.outputs[port];
    if (type !== spec.type) return refusal('the type of its samples');
    if (!rate.equals(spec.rate)) return refusal('its sample rate');
    if (channels.length !== spec.channels.length) return refusal('its number of channels');
  }
  const [before, after] = [running.plan, plan].map(({ filter }) => filter?.taps.length);
  if (before === after) return undefined;
  return refusal(`its number of taps (${before}, and now ${after})`, 'Give as many taps, or give the design a length.');
}

function otherBlocks(node: Node): PhasebankError {
  return blame(node, new PhasebankError('the new value needs other blocks than those that run', { hint: RESTART }));
}

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const [ours, theirs] = [Object.entries(a), Object.entries(b)];
  return (
    ours.length === theirs.length &&
    ours.every(([key, value], i) => key === theirs[i][0] && isSame(value, theirs[i][1]))
  );
}
