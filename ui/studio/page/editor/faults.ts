// Which block and which line each fault belongs to.
import type { Fault } from '../../../../api/faults.js';
import type { Graph, GraphNode } from '../../engine/graph.js';
import { nodeNamed } from './edits.js';

/** `line` is in the open file. A fault in a nested flowgraph or a signal stands on the line that brings that in. */
export interface PlacedFault extends Fault {
  readonly node?: string;
  /** Its own place, if that is in another file. */
  readonly elsewhere?: string;
}

export function placeFaults(faults: readonly Fault[], graph: Graph, file = '<flowgraph>'): PlacedFault[] {
  return faults.map((fault) => {
    const named = nodeNamed(graph, fault.block?.split('/')[0]);
    if (fault.file === file) return { ...fault, node: (named ?? nodeAt(graph, fault))?.name };
    const input = fault.block?.startsWith('input') ? graph.nodes.find(({ kind }) => kind === 'input') : undefined;
    const node = named ?? graph.nodes.find(({ nested }) => nested && nested.file === fault.file) ?? input;
    const elsewhere = fault.file && `${fault.file}:${fault.line}`;
    return { ...fault, node: node?.name, line: node?.lines[0], column: undefined, span: undefined, elsewhere };
  });
}

/** The block that is declared there, or else the one that a chain or a list of ports names there. */
function nodeAt(graph: Graph, { line = 0, column = 1, span = 0, text = '' }: Fault): GraphNode | undefined {
  const declared = graph.nodes.find(({ kind, lines }) => kind === 'block' && lines[0] <= line && line <= lines[1]);
  return declared ?? nodeNamed(graph, text.slice(column - 1, column - 1 + span).split('.')[0]);
}

export const faultText = ({ elsewhere, message, hint }: PlacedFault): string =>
  [elsewhere ? `${elsewhere}: ${message}` : message, hint].filter(Boolean).join('\n');
