import { PhasebankError } from '../errors.js';
import type { AnyBlock } from './block.js';
import type { Declaration } from './declaration.js';

/** The blocks that a flowgraph can name, in families. */
export class Catalogue {
  private readonly byType = new Map<string, Declaration>();

  constructor(readonly families: Readonly<Record<string, readonly AnyBlock[]>>) {
    for (const { declaration } of Object.values(families).flat()) {
      if (this.byType.has(declaration.type)) throw new PhasebankError(`two blocks have the type "${declaration.type}"`);
      this.byType.set(declaration.type, declaration);
    }
  }

  get types(): string[] {
    return [...this.byType.keys()];
  }

  find(type: string): Declaration | undefined {
    return this.byType.get(type);
  }

  /** With a user's own blocks. They win over built-in ones, so that a later release cannot take their names. */
  with(blocks: readonly AnyBlock[]): Catalogue {
    if (blocks.length === 0) return this;
    const taken = new Set(blocks.map(({ declaration }) => declaration.type));
    const kept = Object.entries(this.families).map(([family, members]) => [
      family,
      members.filter(({ declaration }) => !taken.has(declaration.type)),
    ]);
    return new Catalogue({ ...Object.fromEntries(kept), yours: blocks });
  }
}
