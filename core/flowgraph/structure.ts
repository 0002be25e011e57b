import type { ErrorObject } from 'ajv';
import type { PhasebankError } from '../errors.js';
import { isMapping } from '../values/scope.js';
import { quoted, suggest } from '../values/words.js';
import type { Document } from './document.js';
import { type Skeleton, skeletonSchema, VERSION } from './skeleton.js';
import { validate } from './validator.generated.js';

/** The document's data, once ajv has found it to have the shape of a flowgraph. */
export function checkStructure(document: Document): Skeleton {
  const { data } = document;
  // A later format may have keys that this one does not know, so its version is the fault to report.
  if (isMapping(data) && Number(data.version) > VERSION) {
    const message = `this flowgraph is of version ${data.version}, and this phasebank reads version ${VERSION}`;
    throw document.error(['version'], 'value', message, 'Install a later phasebank.');
  }
  if (validate(data)) return data;
  throw explain(document, validate.errors[0]);
}

function explain(document: Document, fault: ErrorObject): PhasebankError {
  const { keyword, instancePath, params, parentSchema, propertyName, data } = fault;
  const steps = instancePath.split('/').slice(1);
  const path = steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  if (keyword === 'additionalProperties') {
    const key = params.additionalProperty;
    const hint = isBlock(Object(data)[key])
      ? 'If it is a block, indent it under "blocks:".'
      : suggest(key, Object.keys(skeletonSchema.properties));
    return document.error([key], 'key', `unknown key ${quoted(key)}`, hint);
  }
  if (keyword === 'required') {
    const message = `the block "${path.at(-1)}" has no "type"`;
    return document.error(path, 'key', message, 'Add one, such as "type: mixer". "phasebank blocks" lists them.');
  }
  const expected = `expected ${parentSchema?.title}, not ${quoted(propertyName ?? data)}`;
  if (propertyName !== undefined) return document.error([...path, propertyName], 'key', expected);
  if (path[0] !== 'blocks' || path.length !== 2) return document.error(path, 'value', expected);
  const hint = `Write "${path[1]}: { type: … }", or indent its type and parameters further than its name.`;
  return document.error(path, 'value', expected, hint);
}

const isBlock = (value: unknown) => isMapping(value) && 'type' in value;
