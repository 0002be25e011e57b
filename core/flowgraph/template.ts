// A file's blocks, and how they are wired. Of its variables, only those that name a block's type matter here.

import type { Catalogue } from '../block/catalogue.js';
import type { Declaration } from '../block/declaration.js';
import { amending, PhasebankError } from '../errors.js';
import type { Host } from '../host.js';
import { LIMITS } from '../limits.js';
import type { FaultLog } from '../plan/fault-log.js';
import { path as pathParam } from '../values/kinds.js';
import type { Scope } from '../values/scope.js';
import { formatCount, quoted, suggest } from '../values/words.js';
import type { Terminal } from './chains.js';
import { Document } from './document.js';
import { feedOrder } from './order.js';
import { FLOWGRAPH_PATH, type Skeleton } from './skeleton.js';
import { checkStructure, type Structure } from './structure.js';
import { checkVariables, type Override, scopeOf, usesVariables } from './variables.js';
import { Wiring } from './wiring.js';

export interface Template {
  readonly document: Document;
  readonly skeleton: Skeleton;
  readonly directory: string;
  readonly host: Host;
  /** Whether its variables name only one another. */
  readonly soundVariables: boolean;
  /** Each after all that feed it. */
  readonly entries: readonly Entry[];
  readonly wiring: Wiring;
  /** Its blocks, with those of nested flowgraphs. */
  readonly size: number;
  /** Levels of flowgraphs inside it. */
  readonly height: number;
  /** Whether a variable names a type in it or in a flowgraph inside it, so that each use must read it again. */
  readonly varies: boolean;
}

/** A block has a `declaration` or is `nested`. The file's own inputs and outputs have neither, nor has an `unknown` block. */
export interface Entry extends Terminal {
  readonly given?: Readonly<Record<string, unknown>>;
  readonly declaration?: Declaration;
  readonly nested?: Template;
}

const UNKNOWN = { unknown: true, inputs: new Map(), outputs: [] } as const;

/** Reads a flowgraph and those inside it, each file once. It logs each fault that leaves the rest to be read. */
export class TemplateReader {
  private readonly templates = new Map<string, Template>();
  private readonly unreadable = new Set<string>();
  /** The files being read, outermost first. */
  private readonly open: string[] = [];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly host: Host,
    private readonly log: FaultLog,
  ) {}

  get nestedFiles(): string[] {
    return [...this.templates.keys()];
  }

  read(file: string, text: string, override: Override = () => undefined): Template {
    const { host, log } = this;
    const document = new Document(file, text);
    const structure = checkStructure(document, log);
    const { skeleton } = structure;
    requireFewPorts(document, skeleton);
    const soundVariables = checkVariables(document, skeleton, log);
    const directory = host.dirname(file);
    const scope = scopeOf({ document, skeleton, directory, host }, override);
    const entries = new Map<string, Entry>();
    let [size, height] = [0, 0];
    this.open.push(file);
    for (const entry of this.entriesOf(document, structure, scope)) {
      const { name, kind, path, nested } = entry;
      const taken = entries.get(name);
      if (taken)
        log.add(document.error(path, 'key', `"${name}" is already the name of an ${taken.kind}`, 'Rename one.'));
      entries.set(name, taken ? { ...taken, ...UNKNOWN } : entry);
      size += (kind === 'block' ? 1 : 0) + (nested?.size ?? 0);
      height = Math.max(height, nested ? nested.height + 1 : 0);
      if (size > LIMITS.blocks) {
        const message = `past the limit of ${formatCount(LIMITS.blocks)} blocks, counting those of nested flowgraphs`;
        log.closeWith(document.error(path, 'key', message, 'One block can work on a whole bundle of channels.'));
      }
      if (log.closed) break;
    }
    this.open.pop();
    if (entries.size === 0) throw document.error([], 'key', 'the flowgraph is empty', 'Add blocks and connections.');
    const wiring = new Wiring(document, entries, skeleton.connections ?? [], log);
    const ordered = log.attempt(() => feedOrder(document, [...entries.values()], wiring)) ?? [...entries.values()];
    const varies =
      Object.values(skeleton.blocks ?? {}).some((block) => usesVariables(block?.type)) ||
      ordered.some(({ nested }) => nested?.varies);
    return { document, skeleton, directory, host, soundVariables, entries: ordered, wiring, size, height, varies };
  }

  private *entriesOf(document: Document, { skeleton, malformed }: Structure, scope: Scope): Generator<Entry> {
    for (const [i, name] of (skeleton.inputs ?? []).entries()) {
      yield { name, kind: 'input', path: ['inputs', i], inputs: new Map(), outputs: ['out'] };
    }
    for (const [i, name] of (skeleton.outputs ?? []).entries()) {
      yield { name, kind: 'output', path: ['outputs', i], inputs: new Map([['in', {}]]), outputs: [] };
    }
    for (const [name, block] of Object.entries(skeleton.blocks ?? {})) {
      const path = ['blocks', name];
      const find = () => {
        const { type, ...given } = block;
        const named = usesVariables(type) ? scope.text(type) : type;
        const file = () => (named === type ? this.host.locate(scope.directory, type) : pathParam('').read(type, scope));
        const override: Override = (key) =>
          Object.hasOwn(given, key) && given[key] !== null ? { raw: given[key], scope } : undefined;
        const found = FLOWGRAPH_PATH.test(named) ? this.nested(file(), override) : this.block(named);
        return found && { given, ...found };
      };
      const place = (fault: PhasebankError) => {
        fault.location ??= document.locate([...path, 'type']);
      };
      const found = malformed.has(name) ? undefined : this.log.attempt(() => amending(find, place));
      yield { name, kind: 'block', path, ...(found ?? UNKNOWN) };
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

  private nested(file: string, override: Override): Pick<Entry, 'nested' | 'inputs' | 'outputs'> | undefined {
    if (this.unreadable.has(file)) return undefined;
    const earlier = this.templates.get(file);
    const known = earlier?.varies ? undefined : earlier;
    if (!known) this.requireNotOpen(file);
    if (this.open.length + (known?.height ?? 0) > LIMITS.nesting) {
      throw new PhasebankError(`flowgraphs are nested past the limit of ${LIMITS.nesting} levels`);
    }
    const nested =
      known ??
      amending(
        () => this.read(file, this.host.readText(file, LIMITS.flowgraphBytes), override),
        () => this.unreadable.add(file),
      );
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

function requireFewPorts(document: Document, { inputs, outputs }: Skeleton): void {
  if ((inputs?.length ?? 0) + (outputs?.length ?? 0) <= LIMITS.ports) return;
  const message = `past the limit of ${formatCount(LIMITS.ports)} inputs and outputs`;
  throw document.error([outputs ? 'outputs' : 'inputs'], 'key', message, 'One port can carry a bundle of channels.');
}
