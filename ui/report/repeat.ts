// What it takes to get the same figures again.
import type { Plan } from '../../core/plan/plan.js';
import manifest from '../../package.json' with { type: 'json' };
import type { Fact, Item, Section } from './model.js';

export interface Circumstances {
  /** For the seeds of its blocks. */
  readonly plan?: Plan;
  readonly facts?: readonly Fact[];
  readonly items?: readonly Item[];
}

const quoted = (word: string) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

export function commandItem(args: readonly string[], platform: string): Item {
  return { kind: 'code', title: 'Command', text: ['phasebank', ...args].map(quoted).join(' '), caption: platform };
}

export function repeatSection({ plan, facts = [], items = [] }: Circumstances = {}): Section {
  const seeds = (plan?.blocks ?? []).flatMap(({ name, params }): Fact[] =>
    typeof params.seed === 'number' ? [[`seed of ${name}`, String(params.seed)]] : [],
  );
  return {
    title: 'Repeat it',
    items: [
      {
        kind: 'facts',
        title: seeds.length > 0 ? 'Version and seeds' : 'Version',
        facts: [['phasebank', manifest.version], ...facts, ...seeds],
      },
      ...items,
    ],
  };
}
