import { Graph, layout } from '@dagrejs/dagre';
import { memo } from 'react';
import type { FlowgraphEntry } from '../../engine/library.js';

const ROOM = { width: 380, height: 76 };
const BOX_HEIGHT = 20;
/** Below this scale names cannot be read, so the blocks are drawn without them. */
const LEAST_SCALE = 0.7;
const MOST_BLOCKS = 60;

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
    const [start, end] = [from.x + from.width / 2, to.x - to.width / 2];
    return `M${start} ${from.y}C${(start + end) / 2} ${from.y} ${(start + end) / 2} ${to.y} ${end} ${to.y}`;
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
