// The palette and the inspectors, which take turns at the left of the canvas.
import { useEffect, useRef, useState } from 'react';
import { useLibrary } from '../files/library.js';
import type { EditorState, OpenFlowgraph } from './document/open-flowgraph.js';
import { pathFrom } from './document/source.js';
import { type Addition, nodeNamed, type Selection } from './edits.js';
import type { PlacedFault } from './faults.js';
import { BlockInspector } from './inspector/block-inspector.js';
import { FlowgraphInspector } from './inspector/flowgraph-inspector.js';
import { offersFor, Palette } from './palette.js';
import { useShortcuts } from './shortcuts.js';

interface Props {
  readonly open: OpenFlowgraph;
  readonly state: EditorState;
  readonly faults: readonly PlacedFault[];
  readonly selection: Selection;
  onAdd(addition: Addition): void;
  onSelect(selection: Selection): void;
  keepPlots?(): void;
}

const TABS = ['Palette', 'Block', 'Flowgraph'] as const;

export function Sidebar({
  open,
  state: { graph, check, source },
  faults,
  selection,
  onAdd,
  onSelect,
  keepPlots,
}: Props) {
  const [search, setSearch] = useState('');
  const [picked, setTab] = useState<(typeof TABS)[number]>('Palette');
  const searchBox = useRef<HTMLInputElement>(null);
  useShortcuts({ '/': () => searchBox.current?.focus() });
  const node = selection.nodes.length === 1 ? nodeNamed(graph, selection.nodes[0]) : undefined;
  useEffect(() => {
    if (selection.nodes.length === 1) setTab('Block');
  }, [selection.nodes]);

  const own = useLibrary().library?.own ?? [];
  const nestable = source.shipped
    ? []
    : own.filter(({ path, inputs, outputs }) => path !== source.title && inputs.length + outputs.length > 0);
  const offers = offersFor(
    search,
    open.manuals,
    nestable.map(({ path }) => pathFrom(source, path)),
  );
  const tab = search || (picked === 'Block' && !node) ? 'Palette' : picked;
  const add = (addition: Addition) => {
    setSearch('');
    onAdd(addition);
  };

  return (
    <aside className="sidebar">
      <input
        ref={searchBox}
        type="search"
        aria-label="Find a block"
        placeholder="Find a block ( / )"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
        onKeyDown={({ key }) => key === 'Enter' && search && offers.length > 0 && add(offers[0])}
      />
      <div role="tablist">
        {TABS.map((each) => (
          <button
            key={each}
            type="button"
            role="tab"
            aria-selected={each === tab}
            disabled={each === 'Block' && !node}
            onClick={() => {
              setSearch('');
              setTab(each);
            }}
          >
            {each}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-label="Palette" hidden={tab !== 'Palette'}>
        <Palette offers={offers} searching={search !== ''} onAdd={add} />
      </div>
      {tab === 'Block' && node && (
        <div role="tabpanel" aria-label="Block" key={node.name}>
          <BlockInspector
            open={open}
            graph={graph}
            node={node}
            faults={faults.filter((fault) => fault.node === node.name)}
            note={new Map(Object.entries(check?.notes ?? {})).get(node.name)}
            onRenamed={(name) => onSelect({ nodes: [name], links: [] })}
          />
        </div>
      )}
      {tab === 'Flowgraph' && (
        <div role="tabpanel" aria-label="Flowgraph">
          <FlowgraphInspector open={open} graph={graph} keepPlots={keepPlots} />
        </div>
      )}
    </aside>
  );
}
