// What a file says whatever its variables hold: its blocks, and how they are wired.

import type { Catalogue } from '../block/catalogue.js';
import type { Declaration } from '../block/declaration.js';
import { PhasebankError } from '../errors.js';
import type { Host } from '../host.js';
import { LIMITS } from '../limits.js';
import { formatCount, quoted, suggest } from '../values/words.js';
import { Document } from './document.js';
import { feedOrder } from './order.js';
import { FLOWGRAPH_PATH, type Skeleton } from './skeleton.js';
import { checkStructure } from './structure.js';
import { requireKnownVariables } from './variables.js';
import { type Terminal, Wiring } from './wiring.js';

export interface Template {
  readonly document: Document;
  readonly skeleton: Skeleton;
  readonly directory: string;
  readonly host: Host;
  /** Each after all that feed it. */
  readonly entries: readonly Entry[];
  readonly wiring: Wiring;
  /** Its blocks, with those of nested flowgraphs. */
  readonly size: number;
  /** Levels of flowgraphs inside it. */
  readonly height: number;
}

/** A block has a `declaration` or is `nested`. The file's own inputs and outputs have neither. */
export interface Entry extends Terminal {
  readonly given?: Readonly<Record<string, unknown>>;
  readonly declaration?: Declaration;
  readonly nested?: Template;
}

/** Reads a flowgraph and those inside it, each file once. */
export class TemplateReader {
  private readonly templates = new Map<string, Template>();
  /** The files being read, outermost first. */
  private readonly open: string[] = [];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly host: Host,
  ) {}

  get nestedFiles(): string[] {
    return [...this.templates.keys()];
  }

  read(file: string, text: string): Template {
    const document = new Document(file, text);
    const skeleton = checkStructure(document);
    requireKnownVariables(document, skeleton);
    const directory = this.host.dirname(file);
    const entries = new Map<string, Entry>();
    let [size, height] = [0, 0];
    this.open.push(file);
    for (const entry of this.entriesOf(document, skeleton, directory)) {
      const { name, kind, path, nested } = entry;
      const taken = entries.get(name);
      if (taken) throw document.error(path, 'key', `"${name}" is already the name of an ${taken.kind}`, 'Rename one.');
      entries.set(name, entry);
      size += (kind === 'block' ? 1 : 0) + (nested?.size ?? 0);
      height = Math.max(height, nested ? nested.height + 1 : 0);
      if (size > LIMITS.blocks) {
        const message = `past the limit of ${formatCount(LIMITS.blocks)} blocks, counting those of nested flowgraphs`;
        throw document.error(path, 'key', message, 'One block can work on a whole bundle of channels.');
      }
    }
    this.open.pop();
    if (entries.size === 0) throw document.error([], 'key', 'the flowgraph is empty', 'Add blocks and connections.');
    const wiring = new Wiring(document, entries, skeleton.connections ?? []);
    const ordered = feedOrder(document, [...entries.values()], wiring);
    return { document, skeleton, directory, host: this.host, entries: ordered, wiring, size, height };
  }

  private *entriesOf(document: Document, { inputs, outputs, blocks }: Skeleton, directory: string): Generator<Entry> {
    if ((inputs?.length ?? 0) + (outputs?.length ?? 0) > LIMITS.ports) {
      const message = `past the limit of ${formatCount(LIMITS.ports)} inputs and outputs`;
      throw document.error(
        [outputs ? 'outputs' : 'inputs'],
        'key',
        message,
        'One port can carry a bundle of channels.',
      );
    }
    for (const [i, name] of (inputs ?? []).entries()) {
      yield { name, kind: 'input', path: ['inputs', i], inputs: new Map(), outputs: ['out'] };
    }
    for (const [i, name] of (outputs ?? []).entries()) {
      yield { name, kind: 'output', path: ['outputs', i], inputs: new Map([['in', {}]]), outputs: [] };
    }
    for (const [name, { type, ...given }] of Object.entries(blocks ?? {})) {
      const path = ['blocks', name];
      try {
        const found = FLOWGRAPH_PATH.test(type) ? this.nested(this.host.locate(directory, type)) : this.block(type);
        yield { name, kind: 'block', path, given, ...found };
      } catch (error) {
        if (error instanceof PhasebankError) error.location ??= document.locate([...path, 'type']);
        throw error;
      }
    }
  }

  private block(type: string): Pick<Entry, 'declaration' | 'inputs' | 'outputs'> {
    const declaration = this.catalogue.find(type);
    if (!declaration) {
      const others = 'Your own blocks need --blocks MODULE, and a flowgraph a path such as ./other.yaml.';
      const hint = `${suggest(type, this.catalogue.types)}\n"phasebank blocks" lists the types. ${others}`;
      throw new PhasebankError(`unknown block type ${quoted(type)}`, { hint });
    }
    const { inputs, outputs } = declaration;
    return { declaration, inputs: new Map(Object.entries(inputs)), outputs: Object.keys(outputs) };
  }

  private nested(file: string): Pick<Entry, 'nested' | 'inputs' | 'outputs'> {
    const known = this.templates.get(file);
    if (!known) this.requireNotOpen(file);
    if (this.open.length + (known?.height ?? 0) > LIMITS.nesting) {
      throw new PhasebankError(`flowgraphs are nested past the limit of ${LIMITS.nesting} levels`);
    }
    const nested = known ?? this.read(file, this.host.readText(file, LIMITS.flowgraphBytes));
    this.templates.set(file, nested);
    const { inputs, outputs } = nested.skeleton;
    return { nested, inputs: new Map(inputs?.map((name) => [name, {}])), outputs: outputs ?? [] };
  }

  private requireNotOpen(file: string): void {
    const identityOf = (path: string) => this.host.identity(path) ?? path;
    const start = this.open.map(identityOf).indexOf(identityOf(file));
    if (start < 0) return;
    throw new PhasebankError(`a flowgraph includes itself: ${[...this.open.slice(start), file].join(' -> ')}`, {
      hint: 'Move the blocks that they share to a file of their own.',
    });
  }
}
