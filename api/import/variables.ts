// A file's variables, each worked out when it is first used.
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { Scope, type Written } from '../../core/values/scope.js';
import { quoted } from '../../core/values/words.js';
import type { GrcBlock, GrcFile } from './grc-file.js';
import { Parameters } from './parameters.js';
import { GLOBALS } from './python/modules.js';
import { type Budget, type Context, PYTHON_LIMITS, Sequence, type Value } from './python/values.js';
import { Term } from './term.js';

export const isVariable = ({ id }: GrcBlock): boolean => /^(variable|parameter$)/.test(id);

export class Variables implements Context {
  readonly python2: boolean;
  readonly blocks: ReadonlyMap<string, GrcBlock>;
  private readonly values = new Map<string, Value>();
  private readonly open: string[] = [];

  constructor(
    file: GrcFile,
    readonly budget: Budget,
    host: Host,
  ) {
    this.scope = new Scope({ variables: this.written, host });
    this.python2 = file.form === 'xml';
    const enabled = file.blocks.filter((block) => block.state !== 'disabled' && isVariable(block));
    this.blocks = new Map(enabled.map((block) => [block.name, block]));
  }

  /** Those that a flowgraph can hold, as it would hold them. They are entered as they are worked out. */
  readonly written = new Map<string, Written>();
  readonly scope: Scope;

  lookup(name: string): Value {
    if (!this.blocks.has(name)) {
      const value = GLOBALS.get(name);
      if (value === undefined) throw new PhasebankError(`${quoted(name)} is not known`);
      return value;
    }
    const value = this.definition(name);
    if (value instanceof Sequence) return new Sequence(value.items, value.kind, { ...value.origin, variable: name });
    return value instanceof Term && Number.isFinite(value.value) ? value.named(name) : value;
  }

  definition(name: string): Value {
    if (this.values.has(name)) return this.values.get(name) as Value;
    if (this.open.includes(name)) throw new PhasebankError(`the variable "${name}" depends on itself`);
    if (this.open.length >= PYTHON_LIMITS.depth) throw new PhasebankError('variables depend on one another too deeply');
    this.open.push(name);
    try {
      const value = new Parameters(this.blocks.get(name) as GrcBlock, this).value('value');
      this.values.set(name, value);
      if (value instanceof Term && Number.isFinite(value.value))
        this.written.set(name, { raw: value.plain, scope: this.scope });
      return value;
    } finally {
      this.open.pop();
    }
  }
}
