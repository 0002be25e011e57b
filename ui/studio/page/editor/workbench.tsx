// The panes around one open flowgraph, and what they share: the selection, the watched streams and the last profile.
import { type CSSProperties, useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import { formatCount } from '../../../../core/values/words.js';
import { RunPanel } from '../run/run-panel.js';
import { isStartWanted } from '../start.js';
import { Canvas } from './canvas/canvas.js';
import { Divider } from './divider.js';
import type { Notice, OpenFlowgraph } from './document/open-flowgraph.js';
import { type Addition, adding, nameFor, nodeNamed, type Point, placing, type Selection } from './edits.js';
import { type PlacedFault, placeFaults } from './faults.js';
import { typedValue } from './inspector/values.js';
import { type Profile, sharesOf } from './shares.js';
import { Sidebar } from './sidebar.js';
import { Toolbar } from './toolbar.js';
import { edgesToWatch, useWatch } from './use-watch.js';
import { goTo, markFaults } from './yaml/view.js';
import { YamlPane } from './yaml/yaml-pane.js';

/** Laying out more than this would hold up the page at every key. */
const MOST_DRAWN = 300;

function useEditorState({ state }: OpenFlowgraph) {
  const subscribe = useMemo(
    () => (changed: () => void) => {
      const subscription = state.subscribe(changed);
      return () => subscription.unsubscribe();
    },
    [state],
  );
  return useSyncExternalStore(subscribe, () => state.value);
}

export function Workbench({ open, input }: { open: OpenFlowgraph; input?: string }) {
  const state = useEditorState(open);
  const { source, text, graph, check, broken, notice } = state;
  const [selection, setSelection] = useState<Selection>({ nodes: [], links: [] });
  const [profile, setProfile] = useState<Profile>([]);
  const [showsYaml, showYaml] = useState(true);
  const [sizes, setSizes] = useState<{ yaml: number; run?: number }>({ yaml: 400 });
  const select = (name: string) => setSelection({ nodes: [name], links: [] });

  useEffect(() => open.setInput(input), [open, input]);

  const faults = useMemo(() => placeFaults(check?.faults ?? [], graph, source.location), [check, graph, source]);
  useEffect(() => {
    if (check?.text === open.flowgraph.text) markFaults(open.view, faults);
  }, [open, check, faults]);

  const line = nodeNamed(graph, selection.nodes[0])?.lines[0];
  useEffect(() => {
    if (line !== undefined && !open.view.hasFocus) goTo(open.view, { line });
  }, [open, line]);

  const flowgraph = useMemo(() => ({ path: source.location, text }), [source, text]);
  const { watch, setWatch, isWatched, keepPlots } = useWatch(open, graph);

  async function add(addition: Addition, at?: Point, others: Iterable<readonly [string, Point]> = []) {
    let name = '';
    const isAdded = await open.edit((now) => {
      name = nameFor(now, addition);
      return [adding(name, addition), ...(at ? placing([...others, [name, at]]) : [])];
    });
    if (isAdded) select(name);
  }

  function pick(fault: PlacedFault) {
    if (fault.node) select(fault.node);
    goTo(open.view, fault);
    open.view.focus();
  }

  const runHeight = sizes.run ?? Math.round(innerHeight * (Object.keys(watch).length > 0 ? 0.45 : 0.28));
  const style = { '--yaml-width': showsYaml ? `${sizes.yaml}px` : '0px', '--run-height': `${runHeight}px` };
  return (
    <div className="workbench" style={style as CSSProperties}>
      <Toolbar open={open} state={state} input={input} showsYaml={showsYaml} onShowYaml={showYaml} />
      {notice && <NoticeBar notice={notice} close={() => open.update({ notice: undefined })} />}
      <Sidebar
        open={open}
        state={state}
        faults={faults}
        selection={selection}
        onAdd={add}
        onSelect={setSelection}
        keepPlots={keepPlots}
      />
      <div className="canvas-pane" data-broken={broken}>
        {graph.nodes.length > MOST_DRAWN ? (
          <p className="canvas-hint">
            The canvas draws up to {formatCount(MOST_DRAWN)} blocks. Edit these in the YAML.
          </p>
        ) : (
          <Canvas
            open={open}
            graph={graph}
            faults={faults}
            streams={state.streams}
            shares={sharesOf(profile)}
            selection={selection}
            isWatched={isWatched}
            onWatch={(stream, wanted) =>
              wanted !== isWatched(stream) && setWatch(stream.name, wanted ? ['auto'] : undefined)
            }
            onSelect={setSelection}
            onAdd={add}
          />
        )}
        {broken && <p className="canvas-banner">The YAML cannot be read. This is the last canvas that could be.</p>}
        {!broken && graph.nodes.length === 0 && (
          <p className="canvas-hint">
            Add a block from the list on the left, such as a tone_source. Then drag from its port to the next block's.
          </p>
        )}
      </div>
      <YamlPane view={open.view} faults={faults} warnings={check?.warnings ?? []} hidden={!showsYaml} onPick={pick} />
      {showsYaml && <Divider of="yaml" size={sizes.yaml} onResize={(yaml) => setSizes({ ...sizes, yaml })} />}
      <div className="run-pane">
        <RunPanel
          flowgraph={flowgraph}
          input={input}
          edges={edgesToWatch(state.streams, check?.edges)}
          watch={watch}
          onWatch={setWatch}
          onVariable={(name, value) => open.edit([['setVariable', name, typedValue(value) ?? null]])}
          onProfile={setProfile}
          autoStart={isStartWanted()}
        />
      </div>
      <Divider of="run" size={runHeight} onResize={(run) => setSizes({ ...sizes, run })} />
    </div>
  );
}

function NoticeBar({ notice: { kind, message, actions = {} }, close }: { notice: Notice; close(): void }) {
  return (
    <div className="editor-notice" role={kind === 'error' ? 'alert' : 'status'}>
      <span>{message}</span>
      {Object.entries({ ...actions, Close: () => {} }).map(([label, act]) => (
        <button
          key={label}
          type="button"
          onClick={() => {
            close();
            act();
          }}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
