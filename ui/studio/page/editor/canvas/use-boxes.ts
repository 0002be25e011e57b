import { useReactFlow } from '@xyflow/react';
import { type RefObject, useEffect, useMemo, useRef, useState } from 'react';
import type { Graph } from '../../../engine/graph.js';
import type { OpenFlowgraph } from '../document/open-flowgraph.js';
import { type Point, placing } from '../edits.js';
import { boxesOf } from './layout.js';

/** The right side has room for the labels of links that turn back to the next row. */
export const FIT = { maxZoom: 1.1, padding: { top: '26px', right: '100px', bottom: '40px', left: '30px' } } as const;

/** The blocks' places, with any move that is not yet in the text. The view follows them until the user takes it. */
export function useBoxes(open: OpenFlowgraph, graph: Graph, frame: RefObject<HTMLElement | null>) {
  const flow = useReactFlow();
  const laidOut = useMemo(() => boxesOf(graph), [graph]);
  const moves = useRef(new Map<string, Point>());
  const [shownMoves, showMoves] = useState(moves.current);
  const setMoves = (next: Map<string, Point>) => {
    moves.current = next;
    showMoves(next);
  };
  const withMoves = (moved: Map<string, Point>) =>
    new Map([...laidOut].map(([name, box]) => [name, { ...box, ...moved.get(name) }]));

  const follows = useRef(true);
  const shape = JSON.stringify(graph.layout ? laidOut.size : [...laidOut.values()]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new shape is fitted afresh
  useEffect(() => {
    follows.current = true;
    const observer = new ResizeObserver(() => {
      requestAnimationFrame(() => follows.current && laidOut.size > 0 && flow.fitView(FIT));
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, [shape]);

  return {
    flow,
    boxes: withMoves(shownMoves),
    keepView() {
      follows.current = false;
    },
    move(nodes: readonly { id: string; position: Point }[]) {
      setMoves(new Map([...moves.current, ...nodes.map(({ id, position }) => [id, position] as const)]));
    },
    /** Every block's position is written, or the others would be laid out anew around the one that moved. */
    async release() {
      const released = moves.current;
      if (released.size === 0) return;
      await open.edit(placing(withMoves(released)));
      if (moves.current === released) setMoves(new Map());
    },
  };
}
