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
import { neighboursOf } from './neighbours.js';

/** A flowgraph as it stands in the editor. One that is new or came in a link has no path. */
export type FlowgraphText = Pick<Flowgraph, 'path' | 'text'>;

type Method = Exclude<keyof FlowgraphEditor, 'text'>;

/** A method of `FlowgraphEditor` and its arguments. */
export type Edit = { [M in Method]: [M, ...Parameters<FlowgraphEditor[M]>] }[Method];

export function editingMethods({ host, blocks }: EngineSetup, imported: Map<string, string>) {
  const catalogue = catalogueOf({ blocks });
  const hostFor = ({ path }: FlowgraphText): Host =>
    path === undefined ? { ...host, locate: (from, to) => findNeighbour(host.locate(from, to), host) } : host;

  return {
    folder: () => host.resolve('.'),

    listBlocks: () => listBlocks({ blocks }),

    /** A GNU Radio Companion file, as our own YAML. */
    importFlowgraph(path: string) {
      const result = importFlowgraph(path, { host });
      for (const file of result.flowgraph.nested ?? []) imported.set(host.resolve(file.path), file.text);
      return result;
    },

    readGraph: (flowgraph: FlowgraphText) =>
      graphOf(flowgraph.path ?? '<flowgraph>', flowgraph.text, catalogue, hostFor(flowgraph)),

    checkText: (flowgraph: FlowgraphText, input?: string) =>
      checkFlowgraph(flowgraph as Flowgraph, { host, blocks, input }),

    /** The text with all of these edits. */
    editText(flowgraph: FlowgraphText, edits: readonly Edit[]): string {
      const editor = new FlowgraphEditor(flowgraph.text, { catalogue, host: hostFor(flowgraph), path: flowgraph.path });
      for (const [method, ...args] of edits) {
        if (!Object.hasOwn(FlowgraphEditor.prototype, method)) throw new PhasebankError(`there is no edit "${method}"`);
        Reflect.apply(editor[method], editor, args);
      }
      return editor.text;
    },

    neighboursOf: (flowgraph: FlowgraphText) => neighboursOf(flowgraph, host),
  };
}
