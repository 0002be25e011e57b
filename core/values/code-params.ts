// Code gives a block its parameters before the run, and so its host, is known. They are checked at once, and those that
// name a file are read again when the graph is planned.
import type { Host } from '../host.js';
import { type Params, type ParamValues, readParams } from './param.js';
import { Scope } from './scope.js';

type Values = ParamValues<Params>;

const awaitingHost = new WeakMap<Values, (host: Host) => Values>();

export function readCodeParams(params: Params, given: unknown): Values {
  let namesFile = false;
  const onPath = () => {
    namesFile = true;
  };
  const values = readParams(params, given, new Scope({ keys: 'camelCase', onPath }));
  if (namesFile) {
    const kept = { ...(given as object) };
    awaitingHost.set(values, (host) => readParams(params, kept, Scope.code(host)));
  }
  return values;
}

/** The values as they are on this host. */
export const paramsOn = (host: Host, values: Values): Values => awaitingHost.get(values)?.(host) ?? values;
