// The one step from the API's data to what `--json` prints.
import { snakeCase } from '../core/values/words.js';

/** Fields whose keys the user chose: the names of blocks, results and variables, and values of parameters. */
const USERS_OWN = new Set(['results', 'units', 'notes', 'variables', 'settings', 'seeds', 'default', 'meta']);

/** The same data with its field names in snake_case. */
export function toJson(data: unknown): unknown {
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map(toJson);
  const fields = Object.entries(data).map(([key, value]) => [
    snakeCase(key),
    USERS_OWN.has(key) ? value : toJson(value),
  ]);
  return Object.fromEntries(fields);
}

/** JSON has no NaN or infinity, so the API gives null for them too. */
export const finite = (value?: number): number | null => (Number.isFinite(value) ? (value as number) : null);
