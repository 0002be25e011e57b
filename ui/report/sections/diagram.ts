import type { Edge, Plan, PlannedBlock } from '../../../core/plan/plan.js';
import type { RunOutcome } from '../../../core/run/outcome.js';
import { formatCount, formatRate } from '../../../core/values/words.js';
import type { Diagram, DiagramNode, Text } from '../model.js';
import { isStimulus } from '../watch/choose.js';

/** Laying out more takes a browser too long. */
const MOST_NODES = 200;

const labelOf = ({ spec }: Edge) =>
  `${spec.channels.length > 1 ? `${formatCount(spec.channels.length)} × ` : ''}${formatRate(spec.rate, 6)}`;

/**
 * These blocks of a plan and what feeds them, with each one's share of the time if there is an outcome.
 * A signal flowgraph at an input is one box, whose time is not counted. `prefix` is left off the names.
 */
export function diagramOf(
  blocks: readonly PlannedBlock[],
  plan: Plan,
  outcome?: RunOutcome,
  prefix = '',
): Diagram | Text {
  const own = blocks.filter((block) => !isStimulus(block) && block.role !== 'probe');
  const shown = [...new Set([...own.flatMap(({ inputEdges }) => inputEdges.map(({ from }) => from)), ...own])];
  if (shown.length > MOST_NODES) {
    return { kind: 'text', text: `The flowgraph has ${formatCount(shown.length)} blocks, too many to draw.` };
  }
  const secondsIn = (holds: (block: PlannedBlock) => boolean) =>
    (outcome?.profile ?? []).reduce(
      (sum, { seconds }, i) => (plan.steps[i].blocks.some(holds) ? sum + seconds : sum),
      0,
    );
  const total = secondsIn((block) => own.includes(block));
  const shareOf = (holds: (block: PlannedBlock) => boolean) => (total > 0 ? secondsIn(holds) / total : undefined);
  const nodes = shown.map((block): DiagramNode => {
    if (isStimulus(block)) {
      const [name] = block.name.split('/');
      const type = name === block.name ? block.declaration.type : 'signal';
      return { name, type };
    }
    const kernel = plan.steps.findIndex((step) => step.blocks.length > 1 && step.blocks.includes(block));
    return {
      name: block.name.startsWith(prefix) ? block.name.slice(prefix.length) : block.name,
      type: block.declaration.type,
      note: block.plan.note,
      share: shareOf((other) => other === block),
      kernel: kernel < 0 ? undefined : kernel,
    };
  });
  const edges = own.flatMap((block) =>
    block.inputEdges.map((edge) => ({
      from: shown.indexOf(edge.from),
      to: shown.indexOf(block),
      label: labelOf(edge),
    })),
  );
  return { kind: 'diagram', nodes, edges };
}
