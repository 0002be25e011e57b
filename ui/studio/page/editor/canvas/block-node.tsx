import { Handle, type Node, type NodeProps, Position, useUpdateNodeInternals } from '@xyflow/react';
import { useEffect } from 'react';
import type { PortManual } from '../../../../../core/flowgraph/manual.js';
import type { StreamType } from '../../../../../core/stream/spec.js';
import type { GraphNode } from '../../../engine/graph.js';
import { faultText, type PlacedFault } from '../faults.js';
import { shownValue } from '../inspector/values.js';
import type { Share } from '../shares.js';
import { HEADING, MOST_PARAMS, portRows, ROW } from './layout.js';

export type BlockNode = Node<{
  node: GraphNode;
  faults: readonly PlacedFault[];
  share?: Share;
  /** The type on each planned port, by `source` or `target` and the port's name. */
  types: ReadonlyMap<string, StreamType | undefined>;
}>;

/** Its colour is its type, or a slice for each type that it can have. */
function Port(props: { side: 'source' | 'target'; port: PortManual; type?: StreamType; row?: number }) {
  const { side, port, type, row } = props;
  const types = type ? [type] : port.types.length > 0 ? port.types : ['any'];
  const slices = types.map((each, i) => `var(--${each}) 0 ${(100 * (i + 1)) / types.length}%`);
  const top = row === undefined ? '50%' : HEADING + (2 * row + 1) * ROW;
  return (
    <>
      <Handle
        id={port.name}
        type={side}
        position={side === 'source' ? Position.Right : Position.Left}
        title={`${port.name}: ${type ?? port.samples}`}
        style={{ top, background: `conic-gradient(${slices})` }}
      />
      {row !== undefined && (
        <span className={`port-name ${side}`} style={{ top }}>
          {port.name}
        </span>
      )}
    </>
  );
}

export function BlockView({ id, data: { node, faults, share, types } }: NodeProps<BlockNode>) {
  const { name, type, kind, nested, inputs, outputs, params } = node;
  const measurePorts = useUpdateNodeInternals();
  const portNames = [inputs, outputs].map((ports) => ports.map((port) => port.name)).join('>');
  // biome-ignore lint/correctness/useExhaustiveDependencies: the canvas must find the ports again when they change
  useEffect(() => measurePorts(id), [id, portNames, measurePorts]);
  const ports = (side: 'source' | 'target', list: readonly PortManual[]) =>
    list.map((port, i) => {
      const row = portRows(node) > 0 ? i : undefined;
      return <Port key={port.name} side={side} port={port} type={types.get(`${side} ${port.name}`)} row={row} />;
    });
  return (
    <div className="block" data-kind={nested ? 'nested' : kind} data-faulty={faults.length > 0}>
      <strong title={name}>{name}</strong>
      <span className="block-type" title={nested ? `${type}. Double-click to open it.` : type}>
        {nested ? type.split('/').at(-1) : type}
      </span>
      <div className="block-params" style={{ marginTop: portRows(node) * ROW }}>
        {Object.entries(params)
          .slice(0, MOST_PARAMS)
          .map(([key, value]) => (
            <div key={key} title={`${key}: ${shownValue(value)}`}>
              <span className="soft">{key}</span> <span>{shownValue(value)}</span>
            </div>
          ))}
      </div>
      {faults.length > 0 && (
        <span className="block-faults" title={faults.map(faultText).join('\n\n')}>
          {faults.length}
        </span>
      )}
      {share && (
        <span className="block-share" title={share.help}>
          {share.label}
        </span>
      )}
      {ports('target', inputs)}
      {ports('source', outputs)}
    </div>
  );
}
