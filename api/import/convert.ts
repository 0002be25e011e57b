// Takes each block of a file through its row of the table.
import { PhasebankError } from '../../core/errors.js';
import { BlockConversion, DraftStream, type Workings } from './conversion.js';
import { type DraftBlock, writtenBlock } from './draft.js';
import { gapFor, reasonFor } from './gaps.js';
import type { GrcBlock } from './grc-file.js';
import type { LinkedBlock, Links } from './links.js';
import { orElse } from './parameters.js';
import { rowOf } from './table/index.js';
import { Term } from './term.js';
import { isVariable } from './variables.js';

export interface ImportNote {
  /** Its name in the file. Inside a hierarchical block it is `outer/inner`. */
  readonly block: string;
  readonly message: string;
}

export interface UnsupportedBlock {
  readonly block: string;
  /** GNU Radio's id. */
  readonly id: string;
  readonly reason: string;
}

export interface Findings {
  readonly notes: ImportNote[];
  readonly unsupported: UnsupportedBlock[];
}

export interface Converted extends Findings {
  /** Each after all that feed it. */
  readonly blocks: DraftBlock[];
  /** For the head of the flowgraph. */
  readonly remarks: string[];
  /** The streams that each block gives. */
  readonly outputs: Map<GrcBlock, readonly DraftStream[]>;
}

/** What lies around a file. */
export interface Surroundings {
  /** The streams that the user of a hierarchical block feeds to its pads. */
  readonly pads?: ReadonlyMap<GrcBlock, readonly DraftStream[]>;
  /** Converts a block that has no row, if it is a hierarchical one. */
  nest(block: BlockConversion, findings: Findings): DraftStream[] | undefined;
}

const MOST_PASSES = 4;

export function convert(links: Links, workings: Workings, around: Surroundings): Converted {
  for (let pass = 1; ; pass++) {
    workings.guesses.changed = false;
    const { converted } = new Pass(links, workings, around);
    if (!workings.guesses.changed || pass === MOST_PASSES) return converted;
  }
}

class Pass {
  readonly converted: Converted = { blocks: [], remarks: [], outputs: new Map(), notes: [], unsupported: [] };
  private readonly gaps = new Map<GrcBlock, DraftBlock>();

  constructor(
    links: Links,
    private readonly workings: Workings,
    private readonly around: Surroundings,
  ) {
    for (const block of links.blocks.filter(({ grc }) => !isVariable(grc))) {
      workings.variables.budget.startBlock();
      const feeds = block.feeds.flatMap((port) => (port && this.streamAt(port.block, port.index, block)) ?? []);
      orElse(
        () => this.convert(block, feeds),
        ({ message }) => this.leaveGap(block, feeds, message),
      );
    }
    for (const block of links.looped) this.leaveGap(block, [], 'it is in a feedback loop, or after one');
    const missing = new Set(this.converted.unsupported.map(({ block }) => block));
    for (const { from, to, input } of links.messages.filter(({ to }) => !missing.has(to))) {
      this.converted.notes.push({
        block: to,
        message: `the messages from "${from}" to its port "${input}" are left out`,
      });
    }
  }

  private convert(block: LinkedBlock, feeds: readonly DraftStream[]): void {
    const { grc, outputCount } = block;
    const { blocks, notes, remarks } = this.converted;
    const row = rowOf(grc.id);
    const conversion = new BlockConversion(block, feeds, this.workings);
    if (row && block.hasInputs && feeds.length === 0) {
      notes.push({ block: grc.name, message: 'nothing feeds it, so it is left out' });
      return;
    }
    const given = this.around.pads?.get(grc)?.map((stream) => padStream(conversion, stream));
    const made = given ?? (row ? (row.convert(conversion) ?? []) : this.around.nest(conversion, this.converted));
    if (!made) throw new PhasebankError(reasonFor(grc));
    const outputs = [made].flat() as DraftStream[];
    if (outputs.length < outputCount) throw new PhasebankError(`its output ${outputCount - 1} has no counterpart`);
    this.converted.outputs.set(grc, outputs);
    for (const added of conversion.added) blocks.push(added);
    remarks.push(...conversion.remarks.map((remark) => `${grc.name} ${remark}.`));
    for (const message of [...conversion.notes, ...(row?.differs ? [row.differs] : [])])
      notes.push({ block: grc.name, message });
  }

  private streamAt(source: GrcBlock, index: number, reader: LinkedBlock): DraftStream | undefined {
    const gap = this.gaps.get(source);
    return gap ? gapFor(gap, reader, this.workings) : this.converted.outputs.get(source)?.[index];
  }

  private leaveGap({ grc }: LinkedBlock, feeds: readonly DraftStream[], reason: string): void {
    const gap = { grc, type: grc.id, params: {}, inputs: feeds.map(({ block }) => block), gap: reason };
    this.gaps.set(grc, gap);
    this.converted.blocks.push(gap);
    this.converted.unsupported.push({ block: grc.name, id: grc.id, reason });
  }
}

/** The outer file's variables mean nothing inside, so the rate is a plain number. */
function padStream(pad: BlockConversion, { spec }: DraftStream): DraftStream {
  const block = { ...writtenBlock(pad.grc, 'input', {}, []), spec };
  pad.added.push(block);
  return new DraftStream(pad, block, Term.exactly(spec.rate), []);
}
