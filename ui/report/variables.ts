import { basename } from 'node:path';
import type { Setup } from '../../api/run/setup.js';
import { Document } from '../../core/flowgraph/document.js';
import { defaultHost } from '../../core/host/default.js';
import { LIMITS } from '../../core/limits.js';
import { isMapping } from '../../core/values/scope.js';
import { isStream } from '../../host/node/paths.js';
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

function writtenIn(path: string): Record<string, unknown> {
  // A pipe cannot be read a second time.
  if (isStream(path)) return {};
  const { data } = new Document(path, defaultHost().readText(path, LIMITS.flowgraphBytes));
  return isMapping(data) && isMapping(data.variables) ? data.variables : {};
}

/** The variables of each flowgraph that was named, as they were written there or set. */
export function variableItems({ loaded, options }: Setup): Item[] {
  const { set = {} } = options;
  return loaded.flatMap(({ path }): Item[] => {
    const facts = Object.entries(writtenIn(path)).map(
      ([name, raw]): Fact => [name, Object.hasOwn(set, name) ? `${inWords(set[name])} (set)` : inWords(raw)],
    );
    return facts.length > 0 ? [{ kind: 'facts', title: `Variables of ${basename(path)}`, facts }] : [];
  });
}
