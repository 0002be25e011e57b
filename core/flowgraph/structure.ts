import type { ErrorObject } from 'ajv';
import type { PhasebankError } from '../errors.js';
import { type FaultLog, MOST_FAULTS, throwFaults } from '../plan/fault-log.js';
import { isMapping } from '../values/scope.js';
import { quoted, suggest } from '../values/words.js';
import type { Document } from './document.js';
import { type Skeleton, skeletonSchema, VERSION } from './skeleton.js';
import { validate } from './validator.generated.js';

export interface Structure {
  readonly skeleton: Skeleton;
  /** The blocks that do not have the shape of one, of which only the names can be used. */
  readonly malformed: ReadonlySet<string>;
}

/** Has ajv check the shape of the data. Faults in single blocks are logged. Any other leaves nothing to go on with. */
export function checkStructure(document: Document, log: FaultLog): Structure {
  const { data } = document;
  // A later format may have keys that this one does not know, so its version is the fault to report.
  if (isMapping(data) && Number(data.version) > VERSION) {
    const message = `this flowgraph is of version ${data.version}, and this phasebank reads version ${VERSION}`;
    throw document.error(['version'], 'value', message, 'Install a later phasebank.');
  }
  if (validate(data)) return { skeleton: data, malformed: new Set() };
  if (!isMapping(data)) throw explain(document, validate.errors[0]);

  // The validator stops at its first fault, so it is given one part at a time.
  const faultsIn = (parts: [name: string, part: unknown][]) => {
    const faults = new Map<string, PhasebankError>();
    for (const [name, part] of parts) {
      if (faults.size < MOST_FAULTS && !validate(part)) faults.set(name, explain(document, validate.errors[0]));
    }
    return faults;
  };
  const blocks = isMapping(data.blocks) ? data.blocks : {};
  const inBlocks = faultsIn(Object.entries(blocks).map(([name, block]) => [name, { blocks: { [name]: block } }]));
  const others = Object.entries(data).filter(([key, value]) => key !== 'blocks' || value !== blocks);
  for (const fault of inBlocks.values()) log.add(fault);
  throwFaults([...faultsIn(others.map(([key, value]) => [key, { [key]: value }])).values()]);
  return { skeleton: data, malformed: new Set(inBlocks.keys()) };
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
