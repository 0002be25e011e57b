// A block as a flowgraph's author sees it. `phasebank blocks` and the block reference both print this.
import type { Catalogue } from '../block/catalogue.js';
import type { Declaration } from '../block/declaration.js';
import type { Port, Ports } from '../block/ports.js';
import type { StreamType } from '../stream/spec.js';
import { type JsonSchema, KIND } from '../values/param.js';
import { isMapping } from '../values/scope.js';
import { listOf, snakeCase } from '../values/words.js';

export interface BlockManual {
  readonly type: string;
  readonly family: string;
  readonly summary: string;
  readonly details?: string;
  readonly inputs: readonly PortManual[];
  readonly outputs: readonly PortManual[];
  readonly parameters: readonly ParameterManual[];
}

export interface PortManual {
  readonly name: string;
  /** In words, such as "complex or real". */
  readonly samples: string;
  readonly types: readonly StreamType[];
  /** Whether it takes any number of streams. */
  readonly many: boolean;
}

export interface KeyManual {
  readonly name: string;
  /** Its type or unit, such as "Hz". */
  readonly kind: string;
  /** The words or flags that it can be. */
  readonly choices?: readonly (string | boolean)[];
  readonly required: boolean;
  readonly default?: unknown;
  readonly help: string;
}

export interface ParameterManual extends KeyManual {
  /** Whether it may change during a run. */
  readonly live: boolean;
  /** The mappings that it can be written as, such as each design of `taps`. */
  readonly forms: readonly Form[];
}

export interface Form {
  /** Such as `{ design: kaiser, … }`. */
  readonly name: string;
  /** What picks this form, such as `{ design: 'kaiser' }`. */
  readonly fixed: Readonly<Record<string, string>>;
  readonly keys: readonly KeyManual[];
}

export function manualsOf(catalogue: Catalogue): BlockManual[] {
  return Object.entries(catalogue.families).flatMap(([family, blocks]) =>
    blocks.map(({ declaration }) => manualOf(declaration, family)).sort((a, b) => (a.type < b.type ? -1 : 1)),
  );
}

export function manualOf(
  { type, summary, details, inputs, outputs, params }: Declaration,
  family: string,
): BlockManual {
  const parameters = Object.entries(params).map(([name, { type, required, fallback, help, isLive }]) => {
    return {
      name: snakeCase(name),
      kind: type.kind,
      choices: choicesOf(type.schema),
      required,
      default: fallback,
      help: isLive ? `${help} Live.` : help,
      live: isLive,
      forms: formsOf(type.schema),
    };
  });
  return { type, family, summary, details, inputs: portsOf(inputs), outputs: portsOf(outputs), parameters };
}

function portsOf(ports: Ports): PortManual[] {
  return Object.entries(ports).map(([name, port]) => ({
    name,
    samples: samplesOn(port),
    types: port.types,
    many: !!port.many,
  }));
}

function samplesOn({ types, many, follows, realWhen }: Port): string {
  if (follows) return 'as the input';
  if (realWhen) return `complex; real if ${snakeCase(realWhen.param)} is ${listOf(realWhen.values.map(String), 'or')}`;
  return listOf(types, 'or') + (many ? '; any number of streams' : '');
}

function choicesOf(schema: JsonSchema): KeyManual['choices'] {
  if (Array.isArray(schema.anyOf)) return schema.anyOf.map(choicesOf).find(Boolean);
  return schema.type === 'boolean' ? [true, false] : (schema.enum as string[] | undefined);
}

function formsOf({ anyOf, properties, required }: JsonSchema): Form[] {
  if (Array.isArray(anyOf)) return anyOf.flatMap(formsOf);
  if (!isMapping(properties)) return [];
  const entries = Object.entries(properties as Record<string, JsonSchema>);
  const keys = entries
    .filter(([, schema]) => !('const' in schema))
    .map(([name, schema]) => ({
      name,
      kind: String(Reflect.get(schema, KIND) ?? ''),
      choices: choicesOf(schema),
      required: Array.isArray(required) && required.includes(name),
      default: schema.default,
      help: String(schema.description ?? ''),
    }));
  const fixed = Object.fromEntries(
    entries.flatMap(([name, each]) => ('const' in each ? [[name, `${each.const}`]] : [])),
  );
  const [first, schema] = entries[0] ?? [];
  return schema ? [{ name: `{ ${first}: ${'const' in schema ? `${schema.const}, …` : '…'} }`, fixed, keys }] : [];
}

/** What happens when a key is left out. */
export function defaultOf({ required, default: fallback }: KeyManual): string {
  if (fallback === undefined) return required ? 'required' : 'optional';
  return Array.isArray(fallback) || isMapping(fallback) ? JSON.stringify(fallback) : String(fallback);
}

export function portsInWords(ports: readonly PortManual[]): string {
  return ports.map(({ name, samples }) => `${name} (${samples})`).join(', ') || 'none';
}

export function byFamily(manuals: readonly BlockManual[]): [string, BlockManual[]][] {
  const families = [...new Set(manuals.map(({ family }) => family))];
  return families.map((name) => [name, manuals.filter(({ family }) => family === name)]);
}
