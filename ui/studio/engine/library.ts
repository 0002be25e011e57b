// The flowgraphs and recordings that a user can open, with enough of each to choose by.

import { textOf } from '../../../api/flowgraph.js';
import { inspectRecording } from '../../../api/info.js';
import { messageOf } from '../../../core/errors.js';
import { wordsOf } from '../../../core/flowgraph/chains.js';
import { Document } from '../../../core/flowgraph/document.js';
import { checkStructure } from '../../../core/flowgraph/structure.js';
import { FaultLog } from '../../../core/plan/fault-log.js';
import { plainName } from '../../../formats/compression/index.js';
import { factsInName } from '../../../formats/read/file-names.js';
import { formatOfExtension } from '../../../formats/table.js';
import { type FileEntry, fileMethods } from './files.js';
import type { EngineSetup } from './index.js';

export interface FlowgraphEntry {
  readonly path: string;
  readonly description?: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Its connections, as the names along each. */
  readonly chains: readonly (readonly string[])[];
  /** Why it cannot be read. */
  readonly fault?: string;
}

export interface RecordingEntry extends FileEntry {
  readonly sampleRate?: number | null;
  readonly centerFrequency?: number | null;
  readonly duration?: number | null;
}

export interface Library {
  readonly shipped: readonly FlowgraphEntry[];
  readonly own: readonly FlowgraphEntry[];
  readonly recordings: readonly RecordingEntry[];
}

/** Only so many recordings are opened to be described. The rest are listed by name. */
const MOST_DESCRIBED = 100;

const isYaml = ({ path }: FileEntry) => /\.ya?ml$/i.test(path);

const isGrc = ({ path }: FileEntry) => /\.grc$/i.test(path);
const unread = (path: string): FlowgraphEntry => ({ path, inputs: [], outputs: [], chains: [] });

/** A SigMF pair is listed once, by its metadata. */
const isRecording = ({ path }: FileEntry) =>
  !/\.sigmf-data$/i.test(plainName(path)) && !!(formatOfExtension(plainName(path)) ?? factsInName(path, false).format);

export function libraryMethods(setup: EngineSetup) {
  const { host } = setup;

  /** Nothing for YAML of some other kind. */
  function flowgraphAt(path: string, location = path): FlowgraphEntry[] {
    let text = '';
    try {
      text = textOf(location, host).text;
      const { skeleton } = checkStructure(new Document(path, text), new FaultLog());
      const chains = (skeleton.connections ?? []).map((chain) => wordsOf(chain).map((word) => word.text.split('.')[0]));
      const { description, inputs, outputs } = skeleton;
      return [{ path, description: description ?? undefined, inputs: inputs ?? [], outputs: outputs ?? [], chains }];
    } catch (error) {
      return /^blocks\s*:/m.test(text) ? [{ ...unread(path), fault: messageOf(error) }] : [];
    }
  }

  function described(file: FileEntry): RecordingEntry {
    try {
      const { path, sampleRate, centerFrequency, duration } = inspectRecording(file.path, { host });
      return { path: file.path, size: host.stat(path)?.size ?? file.size, sampleRate, centerFrequency, duration };
    } catch {
      // Opening it gives the reason.
      return file;
    }
  }

  let shipped: FlowgraphEntry[] | undefined;
  return {
    readLibrary(): Library {
      const files = fileMethods(setup).listFiles();
      shipped ??= files.shipped
        .filter(isYaml)
        .flatMap(({ path }) => flowgraphAt(path, host.join(host.shippedFlowgraphs(), path)));
      return {
        shipped,
        own: [
          ...files.own.filter(isYaml).flatMap(({ path }) => flowgraphAt(path)),
          ...files.own.filter(isGrc).map(({ path }) => unread(path)),
        ],
        recordings: files.own.filter(isRecording).map((file, i) => (i < MOST_DESCRIBED ? described(file) : file)),
      };
    },
  };
}
