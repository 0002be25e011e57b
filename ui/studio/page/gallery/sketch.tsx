import { Graph, layout } from '@dagrejs/dagre';
import { memo } from 'react';
import type { FlowgraphEntry } from '../../engine/library.js';

const ROOM = { width: 380, height: 76 };
const BOX_HEIGHT = 20;
/** Below this scale names cannot be read, so the blocks are drawn without them. */
const LEAST_SCALE = 0.7;
const MOST_BLOCKS = 60;

interface Point {
  readonly x: number;
  readonly y: number;
}

function curveThrough(points: readonly Point[]): string {
  const pieces = points.slice(1).map(({ x, y }, i) => {
    const middle = (points[i].x + x) / 2;
    return `C${middle} ${points[i].y} ${middle} ${y} ${x} ${y}`;
  });
  return `M${points[0].x} ${points[0].y}${pieces.join('')}`;
}

function laidOut(chains: FlowgraphEntry['chains'], named: boolean) {
  const graph = new Graph().setGraph({
    rankdir: 'LR',
    ranksep: named ? 10 : 16,
    nodesep: 6,
    edgesep: 4,
    marginx: 1,
    marginy: 1,
  });
  const names = [...new Set(chains.flat())];
  const idOf = (name: string) => String(names.indexOf(name));
  for (const name of names)
    graph.setNode(idOf(name), { width: named ? 12 + 6.4 * name.length : 34, height: BOX_HEIGHT });
  for (const chain of chains)
    for (let i = 1; i < chain.length; i++) graph.setEdge(idOf(chain[i - 1]), idOf(chain[i]), {});
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  const boxes = names.map((name) => ({ name, ...graph.node(idOf(name)) }));
  const wires = graph.edges().map(({ v, w }: { v: string; w: string }) => {
    const [from, to] = [boxes[Number(v)], boxes[Number(w)]];
    // The layout's inner points lead a long wire round the blocks that it passes.
    const bends: Point[] = graph.edge(v, w).points.slice(2, -2);
    return curveThrough([{ x: from.x + from.width / 2, y: from.y }, ...bends, { x: to.x - to.width / 2, y: to.y }]);
  });
  return { width, height, boxes, wires, named };
}

/** A flowgraph's shape, small enough for a tile. */
export const Sketch = memo(
  function Sketch({ flowgraph: { chains, inputs, outputs } }: { readonly flowgraph: FlowgraphEntry }) {
    const count = new Set(chains.flat()).size;
    if (count === 0 || count > MOST_BLOCKS) return null;
    const full = laidOut(chains, true);
    const fits = Math.min(ROOM.width / full.width, ROOM.height / full.height) >= LEAST_SCALE;
    const { width, height, boxes, wires, named } = fits ? full : laidOut(chains, false);
    const isPort = (name: string) => inputs.includes(name) || outputs.includes(name);
    return (
      <svg className="sketch" viewBox={`0 0 ${width} ${height}`} style={{ maxWidth: width }} aria-hidden="true">
        <path d={wires.join('')} />
        {boxes.map(({ name, x, y, width }) => (
          <g key={name} transform={`translate(${x} ${y})`} className={isPort(name) ? 'sketch-port' : undefined}>
            <rect x={-width / 2} y={-BOX_HEIGHT / 2} width={width} height={BOX_HEIGHT} rx={isPort(name) ? 10 : 4} />
            {named && <text y={4}>{name}</text>}
          </g>
        ))}
      </svg>
    );
  },
  (before, after) => JSON.stringify(before) === JSON.stringify(after),
);
