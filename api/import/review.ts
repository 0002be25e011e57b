// Notes on a file as a whole.
import { PhasebankError } from '../../core/errors.js';
import { listOf } from '../../core/values/words.js';
import type { Findings, ImportNote } from './convert.js';
import type { Document } from './document.js';
import type { Links } from './links.js';
import { LimitError } from './python/values.js';
import type { Variables } from './variables.js';

export function reviewOf(links: Links, variables: Variables, { data, names }: Document): Findings {
  const findings: Findings = { notes: bankNotes(links), unsupported: [] };
  const frozenIn = new Map<string, Set<string>>();
  for (const { frozen = [], grc } of names.keys()) {
    for (const name of frozen) frozenIn.set(name, (frozenIn.get(name) ?? new Set<string>()).add(`"${grc.name}"`));
  }
  for (const { name, id } of variables.blocks.values()) {
    const note = (message: string) => findings.notes.push({ block: name, message });
    variables.budget.startBlock();
    const outcome = variables.outcome(name);
    const users = frozenIn.get(name);
    if (outcome instanceof LimitError) findings.unsupported.push({ block: name, id, reason: outcome.message });
    else if (outcome instanceof PhasebankError) note(`it is left out: ${outcome.message}`);
    else if (id === 'variable_function_probe') note('it keeps its first value, and polls nothing');
    else if (!variables.controlOf(name)) continue;
    else if (users)
      note(
        `${listOf([...users].slice(0, 8))} will keep its present value, since our arithmetic cannot follow it there`,
      );
    else if (!Object.hasOwn(data.variables ?? {}, name))
      note('the widget is left out, since no parameter of ours follows it');
  }
  return findings;
}

/** Translating filters on one stream, with the same taps and decimation. */
function bankNotes({ blocks }: Links): ImportNote[] {
  const rows = new Map<string, string[]>();
  for (const { grc, feeds } of blocks.filter(({ grc }) => /freq_xlating_f(ir|ft)_filter/.test(grc.id))) {
    const shared = ['taps', 'decim'].map((key) => grc.params.get(key)?.replace(/\s/g, ''));
    const key = JSON.stringify([feeds[0]?.block.name, feeds[0]?.index, shared]);
    rows.set(key, [...(rows.get(key) ?? []), grc.name]);
  }
  return [...rows.values()]
    .filter((row) => row.length > 1)
    .map(([block, ...others]) => ({
      block,
      message: `with ${listOf(others.map((name) => `"${name}"`))} it could be one polyphase bank, which "phasebank derive" makes`,
    }));
}
