import type { Setup } from '../../api/run/setup.js';
import { isMapping } from '../../core/values/scope.js';
import { fileName } from './file-name.js';
import type { Fact, Item } from './model.js';

const LONGEST = 200;

function asWritten(raw: unknown): string {
  if (Array.isArray(raw)) return `[${raw.slice(0, LONGEST).map(asWritten).join(', ')}]`;
  if (!isMapping(raw)) return String(raw);
  const entries = Object.entries(raw).map(([key, value]) => `${key}: ${asWritten(value)}`);
  return `{ ${entries.join(', ')} }`;
}

function inWords(raw: unknown): string {
  const text = asWritten(raw);
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}

/** The variables of each flowgraph that was named, as they were written there or set. */
export function variableItems({ loaded, options }: Setup): Item[] {
  const { set = {} } = options;
  return loaded.flatMap(({ path, writtenVariables = {} }): Item[] => {
    const facts = Object.entries(writtenVariables).map(
      ([name, raw]): Fact => [name, Object.hasOwn(set, name) ? `${inWords(set[name])} (set)` : inWords(raw)],
    );
    return facts.length > 0 ? [{ kind: 'facts', title: `Variables of ${fileName(path)}`, facts }] : [];
  });
}
