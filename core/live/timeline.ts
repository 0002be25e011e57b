import { PhasebankError } from '../errors.js';
import { blame, type Node } from '../plan/node.js';
import type { Plan } from '../plan/plan.js';
import type { Rational } from '../stream/rational.js';
import { readParams } from '../values/param.js';
import type { Scope } from '../values/scope.js';
import { quoted, snakeCase, suggest } from '../values/words.js';
import { Revision, requireLive } from './revision.js';
import { Rebinding } from './variables.js';

export interface Setting {
  readonly variable: string;
  readonly value: unknown;
}

/** A setting at its time, with all the values and the plan that hold from then on. */
export interface Entry extends Setting {
  readonly time: Rational;
  readonly values: Readonly<Record<string, unknown>>;
  readonly revision: Revision;
}

export interface VariableStatus {
  readonly name: string;
  /** Whether every parameter that uses it is live. A block may still refuse a value. */
  readonly live: boolean;
  /** Why not. */
  readonly reason?: string;
  /** The parameters that use it, as `block.parameter`. */
  readonly uses: readonly string[];
}

/** The changes of a run in order of time, each checked against those before it. */
export class Timeline {
  entries: readonly Entry[] = [];
  readonly names: readonly string[];
  private readonly start: Pick<Entry, 'values' | 'revision'>;

  constructor(
    readonly plan: Plan,
    /** As the flowgraphs have them, before any stood for a chain. */
    readonly nodes: readonly Node[],
    private readonly scopes: readonly Scope[],
    private readonly warn: (message: string) => void,
  ) {
    this.names = [...new Set(scopes.flatMap(({ variables }) => [...(variables?.keys() ?? [])]))];
    this.start = { values: {}, revision: new Revision(plan) };
  }

  /** What holds once every change up to this time is made. */
  at(time: Rational): Pick<Entry, 'values' | 'revision'> {
    return this.entries.findLast((entry) => entry.time.compare(time) <= 0) ?? this.start;
  }

  /** The entries as they would be with this setting among them. It throws if that, or one after it, is refused. */
  with(setting: Setting, time: Rational): Entry[] {
    const entries = this.entries.filter((entry) => entry.time.compare(time) <= 0);
    for (const { variable, value, time: at } of [{ ...setting, time }, ...this.entries.slice(entries.length)]) {
      const before = entries.at(-1) ?? this.start;
      const values = { ...before.values, [variable]: value };
      const revision = new Revision(this.plan, before.revision, this.paramsWith(values, variable), this.warn);
      entries.push({ variable, value, time: at, values, revision });
    }
    return entries;
  }

  requireKnown(variable: string): void {
    if (this.names.includes(variable)) return;
    throw new PhasebankError(`there is no variable ${quoted(variable)} to set`, {
      hint: suggest(String(variable), this.names),
    });
  }

  /** The nodes with parameters that use the variable. */
  usersOf(variable: string, values = (this.entries.at(-1) ?? this.start).values) {
    const rebinding = new Rebinding(this.scopes, values);
    return this.nodes.flatMap((node) => {
      if (!node.written) return [];
      const { given } = node.written;
      const scope = rebinding.copyOf(node.written.scope);
      const uses = (name: string) => rebinding.uses({ raw: given[snakeCase(name)], scope }, variable);
      const names = Object.keys(node.declaration.params).filter(uses);
      return names.length > 0 ? [{ node, names, given, scope }] : [];
    });
  }

  statusOf(name: string): VariableStatus {
    const uses = this.usersOf(name).flatMap(({ node, names }) => {
      const fixed = this.plan.blocks.find((block) => block.name === node.name)?.plan.fixed;
      return names.map((each) => ({
        path: `${node.name}.${snakeCase(each)}`,
        live: node.declaration.params[each].isLive && !fixed,
      }));
    });
    const fixed = uses.find(({ live }) => !live);
    const reason = fixed && `${fixed.path} cannot change during a run`;
    return { name, live: !fixed, ...(reason && { reason }), uses: uses.map(({ path }) => path) };
  }

  private paramsWith(values: Entry['values'], variable: string): Map<Node, Node['params']> {
    const read = this.usersOf(variable, values).map(({ node, names, given, scope }) => {
      requireLive(node, names);
      try {
        return [node, readParams(node.declaration.params, given, scope)] as const;
      } catch (error) {
        throw blame(node, error);
      }
    });
    return new Map(read);
  }
}
