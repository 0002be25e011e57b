// A template with values for its variables, and so with every parameter read.

import { Faults, type Location, type ParameterPath, PhasebankError } from '../errors.js';
import { type FaultLog, MOST_FAULTS } from '../plan/fault-log.js';
import { blame, type Endpoint, type Node, type NodeRole } from '../plan/node.js';
import { readParams } from '../values/param.js';
import { referencesIn, type Scope, unknownVariable } from '../values/scope.js';
import { snakeCase, UnknownKeyError } from '../values/words.js';
import { type Check, readChecks } from './check.js';
import { placeOf } from './source-text.js';
import type { Entry, Template } from './template.js';
import { originsOf, scopeOf, unsetVariables, usesVariables } from './variables.js';

export interface Instance {
  /** Each after all that feed it. */
  readonly nodes: Node[];
  readonly outputs: Record<string, Endpoint>;
  /** Those of nested flowgraphs, then its own. */
  readonly checks?: readonly Check[];
  /** @internal What each block and input of the file gives, by `name` or, if it has several outputs, `name.port`. */
  readonly streams?: ReadonlyMap<string, Endpoint>;
}

/** Every node gets the `role`. */
export type Instantiate = (inputs: Readonly<Record<string, Endpoint>>, prefix?: string, role?: NodeRole) => Instance;

type Build = (inputs: Node['inputs'], name: string, role?: NodeRole) => Instance;

/**
 * A block that has a fault is logged, and left out of each instance with all that it feeds.
 * `within` names the nested flowgraph that this is, for errors.
 */
export function bind(template: Template, scope: Scope, log: FaultLog, within = ''): Instantiate {
  const { entries, wiring, document } = template;
  // What uses a faulty variable would only repeat its fault.
  const sound = template.soundVariables && unsetVariables(scope).length === 0;
  const readable = entries.filter(({ given }) => sound || !usesVariables(given));
  const builders = new Map(
    readable.map((entry) => [entry, log.attempt(() => new Binder(template, entry, scope, log, within).bind())]),
  );
  const ownChecks = sound ? readChecks(template, scope, log) : [];

  return (inputs, prefix = '', role) => {
    const nodes: Node[] = [];
    const checks: Check[] = [];
    const outputs: [string, Endpoint][] = [];
    const streams = new Map<string, Endpoint>();
    for (const entry of entries) {
      const { name, kind, path } = entry;
      const ports = [...wiring.feedsOf(entry)];
      const feeds = ports.map(([port, links]) => {
        return [port, links.flatMap(({ from, output }) => streams.get(`${from.name}.${output}`) ?? [])] as const;
      });
      if (!wiring.isFed(entry) || feeds.some(([, found], i) => found.length < ports[i][1].length)) continue;
      if (kind === 'input') {
        if (!Object.hasOwn(inputs, name)) throw document.error(path, 'value', `nothing feeds the input "${name}"`);
        streams.set(`${name}.out`, inputs[name]);
      }
      if (kind === 'output') outputs.push([name, feeds[0][1][0]]);
      const built = builders.get(entry)?.(Object.fromEntries(feeds), prefix + name, role);
      nodes.push(...(built?.nodes ?? []));
      checks.push(...(built?.checks ?? []));
      for (const [port, endpoint] of Object.entries(built?.outputs ?? {})) streams.set(`${name}.${port}`, endpoint);
    }
    const declared = template.skeleton.outputs ?? [];
    outputs.sort(([a], [b]) => declared.indexOf(a) - declared.indexOf(b));
    checks.push(...ownChecks.map((check) => ({ ...check, prefix })));
    const named = entries.flatMap(({ name, outputs: ports }) =>
      ports.flatMap((port) => {
        const stream = streams.get(`${name}.${port}`);
        return stream ? [[ports.length > 1 ? `${name}.${port}` : name, stream] as const] : [];
      }),
    );
    return { nodes, outputs: Object.fromEntries(outputs), checks, streams: new Map(named) };
  };
}

/** Reads the parameters of one block. */
class Binder {
  private readonly given: Readonly<Record<string, unknown>>;

  constructor(
    private readonly template: Template,
    private readonly entry: Entry,
    private readonly scope: Scope,
    private readonly log: FaultLog,
    private readonly within: string,
  ) {
    this.given = entry.given ?? {};
  }

  /** Gives nothing for the file's own inputs and outputs, and for an unknown block. */
  bind(): Build | undefined {
    const { declaration, nested, outputs } = this.entry;
    if (!declaration) return nested && this.bindNested(nested);
    const params = this.blaming(() => readParams(declaration.params, this.given, this.scope));
    const locate = (parameter: ParameterPath) => this.trace(parameter);
    return (inputs, name, role) => {
      const node = {
        declaration,
        params,
        name,
        role,
        inputs,
        locate,
        written: { given: this.given, scope: this.scope },
      };
      return { nodes: [node], outputs: Object.fromEntries(outputs.map((port) => [port, { node, port }])) };
    };
  }

  private bindNested(nested: Template): Build {
    const inner = this.blaming(() => this.scopeInside(nested));
    const instantiate = bind(nested, inner, this.log, `${this.within}${this.entry.name}/`);
    return (inputs, name, role) => {
      const single = Object.entries(inputs).map(([port, [endpoint]]) => [port, endpoint]);
      return instantiate(Object.fromEntries(single), `${name}/`, role);
    };
  }

  private scopeInside(nested: Template): Scope {
    const { given, scope } = this;
    const variables = nested.skeleton.variables ?? {};
    const faults = new Faults();
    for (const [key, raw] of Object.entries(given)) {
      if (faults.found.length >= MOST_FAULTS) break;
      const unknown = referencesIn(raw).find((name) => !scope.variables?.has(name));
      if (!Object.hasOwn(variables, key)) faults.add(new UnknownKeyError('parameter', key, Object.keys(variables)));
      else if (unknown !== undefined) {
        faults.add(Object.assign(unknownVariable(unknown, [...(scope.variables?.keys() ?? [])]), { parameter: [key] }));
      }
    }
    faults.throwIfAny();
    const inner = scopeOf(nested, (name) => {
      const raw = Object.hasOwn(given, name) ? given[name] : null;
      const origin = () => placeOf(this.template.document.locate([...this.entry.path, name]));
      return raw === null ? undefined : { raw, scope, origin };
    });
    for (const unset of unsetVariables(inner).slice(0, MOST_FAULTS)) {
      const declared = placeOf(nested.document.locate(['variables', unset], 'key'));
      faults.add(
        new PhasebankError(`the parameter "${unset}" is missing`, { hint: `It has no default at ${declared}.` }),
      );
    }
    faults.throwIfAny();
    return inner;
  }

  private blaming<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      const error = blame({ name: this.within + this.entry.name }, cause);
      for (const fault of error.faults) {
        const { origin, ...location } = this.trace(fault.parameter, fault instanceof UnknownKeyError);
        fault.location ??= location;
        if (origin) fault.hint = fault.hint ? `${fault.hint}\n${origin}` : origin;
      }
      throw error;
    }
  }

  private trace(parameter: ParameterPath, unknownKey = false): Location {
    // A block's code names its parameters in camelCase. Other keys are as the user wrote them.
    const written = unknownKey || this.entry.nested ? parameter : parameter.map((key) => snakeCase(String(key)));
    const part = unknownKey || parameter.length === 0 ? 'key' : 'value';
    const location = this.template.document.locate([...this.entry.path, ...written], part);
    const origin = originsOf({ raw: this.given, scope: this.scope }, parameter).join('\n');
    return origin ? { ...location, origin } : location;
  }
}
