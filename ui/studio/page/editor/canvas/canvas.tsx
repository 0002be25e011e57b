import { Background, Controls, ReactFlow } from '@xyflow/react';
import '@xyflow/react/dist/base.css';
import { type DragEvent, useRef } from 'react';
import type { PlannedStream } from '../../../../../api/check.js';
import type { Graph } from '../../../engine/graph.js';
import { linkTo } from '../../route.js';
import type { OpenFlowgraph } from '../document/open-flowgraph.js';
import { type Addition, connecting, type Point, type Selection } from '../edits.js';
import type { PlacedFault } from '../faults.js';
import { DRAGGED_BLOCK } from '../palette.js';
import type { Share } from '../shares.js';
import { type BlockNode, BlockView } from './block-node.js';
import './canvas.css';
import { edgesOf, nodesOf } from './elements.js';
import { useCanvasKeys } from './keys.js';
import { type LinkEdge, LinkView } from './link-edge.js';
import { FIT, useBoxes } from './use-boxes.js';

export interface CanvasProps {
  readonly open: OpenFlowgraph;
  readonly graph: Graph;
  readonly faults: readonly PlacedFault[];
  readonly streams: readonly PlannedStream[];
  readonly shares: ReadonlyMap<string, Share>;
  readonly selection: Selection;
  isWatched(stream: PlannedStream): boolean;
  onWatch(stream: PlannedStream, watched: boolean): void;
  onSelect(change: (selection: Selection) => Selection): void;
  onAdd(addition: Addition, at: Point, others: Iterable<readonly [string, Point]>): void;
}

const NODE_TYPES = { block: BlockView };
const EDGE_TYPES = { link: LinkView };
const STREAM_TYPES = ['complex', 'real', 'bits', 'packets'];

export function Canvas(props: CanvasProps) {
  const { open, graph, onWatch, onSelect, onAdd } = props;
  const frame = useRef<HTMLElement>(null);
  const { boxes, move, release, flow, keepView } = useBoxes(open, graph, frame);
  useCanvasKeys(frame, props);
  const [nodes, edges] = [nodesOf(props, boxes), edgesOf(props, boxes)];

  function drop(event: DragEvent) {
    const dragged = event.dataTransfer.getData(DRAGGED_BLOCK);
    if (!dragged) return;
    event.preventDefault();
    onAdd(JSON.parse(dragged), flow.screenToFlowPosition({ x: event.clientX - 40, y: event.clientY - 20 }), boxes);
  }

  return (
    <section className="canvas" aria-label="Canvas" ref={frame} tabIndex={-1}>
      <ReactFlow<BlockNode, LinkEdge>
        nodes={nodes}
        edges={edges}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        minZoom={0.1}
        deleteKeyCode={null}
        zoomOnDoubleClick={false}
        connectionRadius={32}
        attributionPosition="top-right"
        onMoveStart={(event) => event && keepView()}
        onNodesChange={(changes) => {
          const changed = changes.applyTo(nodes);
          const selected = changed.filter((node) => node.selected).map(({ id }) => id);
          if (`${selected}` !== `${nodes.filter((node) => node.selected).map(({ id }) => id)}`) {
            onSelect((old) => ({ ...old, nodes: selected }));
          }
          const moved = changed.filter(({ position }, i) => position !== nodes[i].position);
          if (moved.length > 0) move(moved);
        }}
        onEdgesChange={(changes) => {
          const links = changes.applyTo(edges).flatMap(({ selected, data }) => (selected && data ? [data.link] : []));
          onSelect((old) => ({ ...old, links }));
        }}
        onNodeDragStop={release}
        onSelectionDragStop={release}
        onKeyUp={({ key }) => key.startsWith('Arrow') && release()}
        onNodeDoubleClick={(_, { data: { node } }) => {
          if (node.nested) location.hash = linkTo('editor', { path: node.nested.path });
        }}
        onEdgeClick={(_, { data }) => data?.stream && onWatch(data.stream, true)}
        isValidConnection={({ source, target }) => source !== target}
        onConnect={({ source: from, sourceHandle, target: to, targetHandle }) =>
          open.edit((now) => connecting(now, { from, output: `${sourceHandle}`, to, input: `${targetHandle}` }))
        }
        onDragOver={(event) => event.dataTransfer.types.includes(DRAGGED_BLOCK) && event.preventDefault()}
        onDrop={drop}
      >
        <Background gap={20} />
        <Controls showInteractive={false} orientation="horizontal" fitViewOptions={FIT} />
      </ReactFlow>
      <ul className="type-legend" aria-label="Types of stream">
        {STREAM_TYPES.map((type) => (
          <li key={type} style={{ color: `var(--${type})` }}>
            {type}
          </li>
        ))}
      </ul>
    </section>
  );
}
