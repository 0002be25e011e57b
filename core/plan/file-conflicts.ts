import { PhasebankError } from '../errors.js';
import type { Host } from '../host.js';
import { blame } from './node.js';
import type { PlannedBlock } from './plan.js';

/** A fault for each file that is written twice, or both read and written, under whatever names. */
export function* fileConflicts(
  host: Host,
  blocks: readonly PlannedBlock[],
  alsoRead: readonly string[],
): Generator<PhasebankError> {
  const uses = new Map<string | undefined, string>();
  for (const path of alsoRead) uses.set(host.identity(path), 'an input of this run');
  for (const { name, plan } of blocks) {
    for (const path of plan.reads ?? []) uses.set(host.identity(path), `an input, read by "${name}"`);
  }
  for (const block of blocks) {
    for (const path of block.plan.writes ?? []) {
      const identity = host.identity(path);
      if (identity !== undefined && uses.has(identity)) {
        const details = { parameter: 'path', hint: 'Write to another path.' };
        yield blame(block, new PhasebankError(`the output ${path} is also ${uses.get(identity)}`, details));
        break;
      }
      uses.set(identity, `written by "${block.name}"`);
    }
  }
}
