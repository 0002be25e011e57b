import { LIMITS } from '../limits.js';
import { faultAt, type Link, type Terminal } from './chains.js';
import type { Document } from './document.js';
import type { Wiring } from './wiring.js';

/** Each terminal after all that feed it. Refuses a cycle, and a chain that is too long. */
export function feedOrder<T extends Terminal>(document: Document, terminals: readonly T[], wiring: Wiring): T[] {
  /** The most blocks in a chain that end at each terminal, itself included. */
  const depths = new Map<Terminal, number>();
  const trail: Link[] = [];
  const requireShort = (length: number, link: Link) => {
    if (length > LIMITS.depth) throw faultAt(document, link.to, `past the limit of ${LIMITS.depth} blocks in a chain`);
  };
  const visit = (terminal: Terminal): number => {
    const own = terminal.kind === 'block' ? 1 : 0;
    let depth = own;
    for (const link of [...wiring.feedsOf(terminal).values()].flat()) {
      requireShort(trail.length, link);
      trail.push(link);
      if (!depths.has(link.from)) requireNoCycle(document, trail, link.from);
      depth = Math.max(depth, own + (depths.get(link.from) ?? visit(link.from)));
      requireShort(depth, link);
      trail.pop();
    }
    depths.set(terminal, depth);
    return depth;
  };
  for (const terminal of terminals) if (!depths.has(terminal)) visit(terminal);
  const rank = new Map([...depths.keys()].map((terminal, i) => [terminal, i]));
  return terminals.toSorted((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0));
}

/** The trail runs against the flow, and has just reached `reached`. */
function requireNoCycle(document: Document, trail: readonly Link[], reached: Terminal): void {
  const start = trail.findIndex(({ to }) => to.terminal === reached);
  if (start < 0) return;
  const loop = trail.slice(start).reverse();
  const names = [reached.name, ...loop.map(({ to }) => to.terminal.name)];
  const hint = 'Samples flow one way, so remove one of these links. Feedback belongs inside a block.';
  throw faultAt(document, trail[start].to, `the blocks form a cycle: ${names.join(' -> ')}`, hint);
}
