// A file's variables, each worked out when it is first used.
import { PhasebankError } from '../../core/errors.js';
import { literal, type PlainValue } from '../../core/flowgraph/data.js';
import type { Control } from '../../core/flowgraph/skeleton.js';
import type { Host } from '../../core/host.js';
import { Scope, type Written } from '../../core/values/scope.js';
import { quoted } from '../../core/values/words.js';
import type { GrcBlock, GrcFile } from './grc-file.js';
import { orElse, Parameters } from './parameters.js';
import { importedNames } from './python/imports.js';
import { GLOBALS } from './python/modules.js';
import { type Budget, type Context, LimitError, Sequence, type Value } from './python/values.js';
import { VARIABLES } from './table/variables.js';
import { Term } from './term.js';

const LONGEST_CHAIN = 24;
const ROWS = new Map(VARIABLES.flatMap((row) => row.ids.map((id) => [id, row] as const)));

export const isVariable = ({ id }: GrcBlock): boolean => /^(variable|parameter$)/.test(id);

export const importsOf = ({ params }: GrcBlock) => importedNames(params.get('imports') ?? params.get('import') ?? '');

export class Variables implements Context {
  readonly python2: boolean;
  readonly blocks: ReadonlyMap<string, GrcBlock>;
  /** Those that a flowgraph can hold, as it would hold them. They are entered as they are worked out. */
  readonly written = new Map<string, Written>();
  readonly scope: Scope;
  private readonly imported: ReadonlyMap<string, Value>;
  private readonly values = new Map<string, Value | PhasebankError>();
  private readonly open: string[] = [];

  constructor(
    file: GrcFile,
    readonly budget: Budget,
    host: Host,
    /** For a hierarchical block: what its user sets a parameter to, if anything. */
    private readonly given: (parameter: string) => Value | undefined = () => undefined,
  ) {
    this.scope = new Scope({ variables: this.written, host });
    this.python2 = file.form === 'xml';
    const enabled = file.blocks.filter(({ state }) => state !== 'disabled');
    this.blocks = new Map(enabled.filter(isVariable).map((block) => [block.name, block]));
    this.imported = new Map(enabled.flatMap((block) => (block.id === 'import' ? [...(importsOf(block) ?? [])] : [])));
  }

  lookup(name: string): Value {
    if (!this.blocks.has(name)) {
      const value = this.imported.get(name) ?? GLOBALS.get(name);
      if (value === undefined) throw new PhasebankError(`${quoted(name)} is not known`);
      return value;
    }
    const value = this.outcome(name);
    if (value instanceof PhasebankError) throw new PhasebankError(`in the variable "${name}", ${value.message}`);
    if (!this.written.has(name)) return value;
    if (value instanceof Sequence) return new Sequence(value.items, value.kind, { variable: name });
    return value instanceof Term ? value.named(name) : value;
  }

  /** Its value, or why it has none. */
  outcome(name: string): Value | PhasebankError {
    if (this.open.includes(name)) return new PhasebankError('its value depends on itself');
    if (this.open.length >= LONGEST_CHAIN)
      return new LimitError(`variables are nested past the limit of ${LONGEST_CHAIN}`);
    if (!this.values.has(name)) {
      this.open.push(name);
      const value = orElse<Value | PhasebankError>(
        () => this.workOut(name),
        (error) => error,
      );
      this.open.pop();
      this.values.set(name, value);
      const raw = value instanceof PhasebankError ? undefined : plainOf(value);
      if (raw !== undefined && /^[a-z]\w*$/i.test(name)) this.written.set(name, { raw, scope: this.scope });
    }
    return this.values.get(name) as Value | PhasebankError;
  }

  /** Undefined unless it is a widget. */
  controlOf(name: string): Control | undefined {
    const block = this.blocks.get(name) as GrcBlock;
    return orElse(
      () => ROWS.get(block.id)?.control?.(new Parameters(block, this)),
      () => ({}),
    );
  }

  private workOut(name: string): Value {
    const block = this.blocks.get(name) as GrcBlock;
    const given = block.id === 'parameter' ? this.given(name) : undefined;
    if (given !== undefined) return given;
    const row = ROWS.get(block.id);
    if (!row) throw new PhasebankError(`nothing of ours stands for a ${block.id}`);
    return row.value(new Parameters(block, this));
  }
}

/** Designed taps are left out, since each filter has the design in their place. */
export function plainOf(value: Value): PlainValue | undefined {
  if (typeof value === 'string') return literal(value);
  if (value instanceof Term) return Number.isFinite(value.value) ? value.plain : undefined;
  if (!(value instanceof Sequence) || value.origin.design || value.items.length === 0) return undefined;
  if (value.origin.variable) return `$${value.origin.variable}`;
  const items = value.items.map((item) => (item instanceof Term ? plainOf(item) : undefined));
  return items.every((item) => item !== undefined) ? items : undefined;
}
