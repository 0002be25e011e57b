import type { Create } from '../block/declaration.js';
import type { Edge, PlannedBlock } from './plan.js';

/** One processor: a block, or a chain of blocks that run as one kernel. */
export interface Step {
  readonly name: string;
  readonly blocks: readonly PlannedBlock[];
  readonly inputs: readonly Edge[];
  readonly outputs: readonly Edge[];
  readonly create: Create;
}

/** Lets each block that knows how take over the blocks after it, as long as nothing taps the edges between. */
export function fuse(blocks: readonly PlannedBlock[], tapped: readonly Edge[] = []): Step[] {
  const steps: Step[] = [];
  const taken = new Set<PlannedBlock>();
  for (const block of blocks) {
    if (taken.has(block)) continue;
    const following = block.plan.fuse ? untappedChain(block, tapped) : [];
    const { count, create } = block.plan.fuse?.(following) ?? { count: 0, create: block.plan.create };
    const chain = [block, ...following.slice(0, count)];
    for (const member of chain) taken.add(member);
    const name = chain.map((member) => member.name).join(' + ');
    steps.push({ name, blocks: chain, inputs: block.inputEdges, outputs: chain[count].outputEdges, create });
  }
  return steps;
}

function untappedChain({ outputEdges }: PlannedBlock, tapped: readonly Edge[]): PlannedBlock[] {
  if (outputEdges.length !== 1 || outputEdges[0].readers.length !== 1 || tapped.includes(outputEdges[0])) return [];
  const [next] = outputEdges[0].readers;
  return next.inputEdges.length === 1 ? [next, ...untappedChain(next, tapped)] : [];
}
