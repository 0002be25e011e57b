// Takes each block of a file through its row of the table.
import { PhasebankError } from '../../core/errors.js';
import type { PlotKind } from '../../core/flowgraph/skeleton.js';
import type { Host } from '../../core/host.js';
import { BlockConversion, type DraftStream, type Workings } from './conversion.js';
import type { DraftBlock } from './draft.js';
import { gapFor, reasonFor } from './gaps.js';
import type { GrcBlock, GrcFile } from './grc-file.js';
import { type LinkedBlock, type Links, linksOf } from './links.js';
import { Budget } from './python/values.js';
import { RateGuesses } from './rates.js';
import { rowOf } from './table/index.js';
import { isVariable, Variables } from './variables.js';

export interface ImportNote {
  /** Its name in the file. */
  readonly block: string;
  readonly message: string;
}

export interface UnsupportedBlock {
  readonly block: string;
  /** GNU Radio's id. */
  readonly id: string;
  readonly reason: string;
}

export interface Converted {
  readonly variables: Variables;
  /** Each after all that feed it. */
  readonly blocks: DraftBlock[];
  readonly watched: Map<DraftBlock, readonly PlotKind[]>;
  readonly notes: ImportNote[];
  readonly unsupported: UnsupportedBlock[];
}

const MOST_PASSES = 4;

export function convert(file: GrcFile, options: { simulate: boolean; host: Host }): Converted {
  const variables = new Variables(file, new Budget(), options.host);
  const workings = { variables, guesses: new RateGuesses(variables), simulate: options.simulate };
  const links = linksOf(file);
  for (let pass = 1; ; pass++) {
    workings.guesses.changed = false;
    const converted = new Pass(links, workings).converted;
    if (!workings.guesses.changed || pass === MOST_PASSES) return converted;
  }
}

class Pass {
  readonly converted: Converted;
  private readonly outputs = new Map<GrcBlock, readonly DraftStream[]>();
  private readonly gaps = new Map<GrcBlock, DraftBlock>();

  constructor(
    links: Links,
    private readonly workings: Workings,
  ) {
    this.converted = { variables: workings.variables, blocks: [], watched: new Map(), notes: [], unsupported: [] };
    for (const block of links.blocks) if (!isVariable(block.grc)) this.convert(block);
    for (const block of links.looped) this.leaveGap(block, [], 'it is in a feedback loop, or after one');
    for (const { from, output, to, input } of links.messages) {
      this.converted.notes.push({
        block: to,
        message: `messages from ${from}.${output} to its port "${input}" are left out`,
      });
    }
  }

  private convert(block: LinkedBlock): void {
    const { grc } = block;
    const { blocks, watched, notes } = this.converted;
    const feeds = block.feeds.flatMap((port) => (port && this.streamAt(port.block, port.index, block)) ?? []);
    try {
      const row = rowOf(grc.id);
      if (!row) throw new PhasebankError(reasonFor(grc));
      // Companion would refuse a block whose source is disabled. Here it is left out, with all that only it feeds.
      if (feeds.length === 0 && block.feeds.length > 0) return;
      const conversion = new BlockConversion(block, feeds, this.workings);
      const outputs = [row.convert(conversion) ?? []].flat() as DraftStream[];
      if (outputs.length < block.outputCount)
        throw new PhasebankError(`its output ${block.outputCount - 1} has no counterpart`);
      this.outputs.set(grc, outputs);
      blocks.push(...conversion.added);
      for (const [source, plots] of conversion.watched)
        watched.set(source, [...new Set([...(watched.get(source) ?? []), ...plots])]);
      for (const message of [...conversion.notes, ...(row.differs ? [row.differs] : [])])
        notes.push({ block: grc.name, message });
    } catch (error) {
      if (!(error instanceof PhasebankError)) throw error;
      this.leaveGap(block, feeds, error.message);
    }
  }

  private streamAt(source: GrcBlock, index: number, reader: LinkedBlock): DraftStream | undefined {
    const gap = this.gaps.get(source);
    return gap ? gapFor(gap, reader, this.workings) : this.outputs.get(source)?.[index];
  }

  private leaveGap({ grc }: LinkedBlock, feeds: readonly DraftStream[], reason: string): void {
    const gap = { grc, type: grc.id, params: {}, inputs: feeds.map(({ block }) => block), gap: reason };
    this.gaps.set(grc, gap);
    this.converted.blocks.push(gap);
    this.converted.unsupported.push({ block: grc.name, id: grc.id, reason });
  }
}
