// Reading a flowgraph's parameters again, with other values for its variables.
import { fromCommandLine } from '../flowgraph/variables.js';
import { referencesIn, Scope, type Written } from '../values/scope.js';

type Variables = NonNullable<Scope['variables']>;

/** Copies of a run's scopes, in which the variables of the outermost ones have the values in `set`. */
export class Rebinding {
  private readonly copies = new Map<Variables, Variables>();
  private readonly settable = new Map<Written, string>();

  constructor(
    private readonly outermost: readonly Scope[],
    private readonly set: Readonly<Record<string, unknown>>,
  ) {}

  copyOf(scope: Scope): Scope {
    return new Scope({ ...scope, variables: scope.variables && this.variablesLike(scope.variables, scope) });
  }

  /** Whether a value in a copied scope depends on this outermost variable, through any others. */
  uses({ raw, scope }: Written, name: string, seen = new Set<Written>()): boolean {
    if (typeof raw === 'object' && raw)
      return Object.values(raw).some((item) => this.uses({ raw: item, scope }, name, seen));
    return referencesIn(raw).some((reference) => {
      const variable = scope.variables?.get(reference);
      if (!variable || seen.has(variable)) return false;
      seen.add(variable);
      return this.settable.get(variable) === name || this.uses(variable, name, seen);
    });
  }

  private variablesLike(variables: Variables, { host }: Scope): Variables {
    const known = this.copies.get(variables);
    if (known) return known;
    const copy = new Map<string, Written>();
    this.copies.set(variables, copy);
    const isOutermost = this.outermost.some((scope) => scope.variables === variables);
    for (const [name, written] of variables) {
      const given = isOutermost && fromCommandLine(this.set)(name, new Scope({ variables: copy, host }));
      const variable = given || { ...written, scope: this.copyOf(written.scope) };
      copy.set(name, variable);
      if (isOutermost) this.settable.set(variable, name);
    }
    return copy;
  }
}
