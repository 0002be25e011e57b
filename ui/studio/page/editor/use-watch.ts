import { useMemo, useState } from 'react';
import type { PlannedEdge, PlannedStream } from '../../../../api/check.js';
import type { PlotKind } from '../../../../core/flowgraph/skeleton.js';
import type { Edit } from '../../engine/editing.js';
import type { Graph } from '../../engine/graph.js';
import type { OpenFlowgraph } from './document/open-flowgraph.js';
import { nodeNamed } from './edits.js';

/** The file's own streams under the names that the canvas gives them, and then those inside its blocks. */
export function edgesToWatch(streams: readonly PlannedStream[], edges: readonly PlannedEdge[] = []): PlannedEdge[] {
  const own = streams.flatMap(({ name, from }) =>
    edges.filter((edge) => edge.from === from).map((edge) => ({ ...edge, from: name })),
  );
  return [...own, ...edges.filter((edge) => !streams.some(({ from }) => from === edge.from))];
}

/** The plots on show: the file's `watch`, with the user's changes over it. Those reach the file only by `keepPlots`. */
export function useWatch(open: OpenFlowgraph, graph: Graph) {
  const [chosen, choose] = useState<Record<string, PlotKind[] | undefined>>({});
  const exists = ([name]: [string, unknown]) => nodeNamed(graph, name.split(/[./]/)[0]);
  // As text, so that an edit which leaves the plots alone gives the run panel the same object.
  const shown = JSON.stringify(Object.fromEntries(Object.entries({ ...graph.watch, ...chosen }).filter(exists)));
  const watch: Record<string, PlotKind[]> = useMemo(() => JSON.parse(shown), [shown]);
  const edits = Object.entries(chosen)
    .filter((entry) => exists(entry) && `${entry[1]}` !== `${graph.watch?.[entry[0]]}`)
    .map(([name, kinds]): Edit => ['setWatch', name, kinds]);
  return {
    watch,
    isWatched: ({ name }: PlannedStream) => Object.hasOwn(watch, name),
    setWatch: (name: string, kinds?: PlotKind[]) => choose((old) => ({ ...old, [name]: kinds })),
    keepPlots: edits.length > 0 ? async () => (await open.edit(edits)) && choose({}) : undefined,
  };
}
