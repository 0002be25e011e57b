import { listBlocks } from '../../../api/blocks.js';
import { checkFlowgraph } from '../../../api/check.js';
import type { Flowgraph } from '../../../api/flowgraph.js';
import { importFlowgraph } from '../../../api/import/import.js';
import { catalogueOf } from '../../../api/options.js';
import { findNeighbour } from '../../../api/shipped.js';
import { PhasebankError } from '../../../core/errors.js';
import { FlowgraphEditor } from '../../../core/flowgraph/edit/editor.js';
import type { Host } from '../../../core/host.js';
import { graphOf } from './graph.js';
import type { EngineSetup } from './index.js';

/** A flowgraph as it stands in the editor. One that is new or came in a link has no path. */
export type FlowgraphText = Pick<Flowgraph, 'path' | 'text'>;

type Method = Exclude<keyof FlowgraphEditor, 'text'>;

/** A method of `FlowgraphEditor` and its arguments. */
export type Edit = { [M in Method]: [M, ...Parameters<FlowgraphEditor[M]>] }[Method];

/** A file that a shipped flowgraph names, by its path from that flowgraph's folder. */
export interface Neighbour {
  readonly path: string;
  readonly text: string;
}

export function editingMethods({ host, blocks }: EngineSetup) {
  const catalogue = catalogueOf({ blocks });
  const hostFor = ({ path }: FlowgraphText): Host =>
    path === undefined ? { ...host, locate: (from, to) => findNeighbour(host.locate(from, to), host) } : host;
  const check = (flowgraph: FlowgraphText, input?: string, on = host) =>
    checkFlowgraph(flowgraph as Flowgraph, { host: on, blocks, input });

  return {
    folder: () => host.resolve('.'),

    listBlocks: () => listBlocks({ blocks }),

    /** A GNU Radio Companion file, as our own YAML. */
    importFlowgraph: (path: string) => importFlowgraph(path, { host }),

    readGraph: (flowgraph: FlowgraphText) =>
      graphOf(flowgraph.path ?? '<flowgraph>', flowgraph.text, catalogue, hostFor(flowgraph)),

    checkText: (flowgraph: FlowgraphText, input?: string) => check(flowgraph, input),

    /** The text with all of these edits. */
    editText(flowgraph: FlowgraphText, edits: readonly Edit[]): string {
      const editor = new FlowgraphEditor(flowgraph.text, { catalogue, host: hostFor(flowgraph), path: flowgraph.path });
      for (const [method, ...args] of edits) {
        if (!Object.hasOwn(FlowgraphEditor.prototype, method)) throw new PhasebankError(`there is no edit "${method}"`);
        Reflect.apply(editor[method], editor, args);
      }
      return editor.text;
    },

    /** The shipped files that checking this shipped flowgraph reads. A copy of it needs them too. */
    async neighboursOf(flowgraph: Required<FlowgraphText>): Promise<Neighbour[]> {
      const named = new Set<string>();
      const locate = (from: string, to: string) => {
        named.add(host.resolve(host.locate(from, to)));
        return host.locate(from, to);
      };
      await check(flowgraph, undefined, { ...host, locate });
      const root = host.shippedFlowgraphs() + host.separator;
      const stepsTo = (file: string) => host.resolve(file).slice(root.length).split(host.separator);
      const up = stepsTo(flowgraph.path).slice(0, -1);
      return [...named]
        .filter((file) => file.startsWith(root) && host.stat(file)?.kind === 'file')
        .map((file) => {
          const steps = stepsTo(file);
          const shared = steps.findIndex((step, i) => step !== up[i]);
          const path = [...up.slice(shared).fill('..'), ...steps.slice(shared)].join('/');
          return { path, text: new TextDecoder().decode(host.readBytes(file)) };
        });
    },
  };
}
