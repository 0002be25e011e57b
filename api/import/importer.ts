// One import: a file, and the hierarchical blocks in it, each of which becomes a flowgraph of its own.
import { PhasebankError } from '../../core/errors.js';
import type { FlowgraphData } from '../../core/flowgraph/data.js';
import { writeFlowgraph } from '../../core/flowgraph/write.js';
import type { Host } from '../../core/host.js';
import { LIMITS } from '../../core/limits.js';
import { Rational } from '../../core/stream/rational.js';
import { type BlockConversion, DraftStream } from './conversion.js';
import { type Converted, convert, type Findings, type Surroundings } from './convert.js';
import { type Document, documentOf } from './document.js';
import type { DraftBlock } from './draft.js';
import type { GrcBlock, GrcFile, NamedFile } from './grc-file.js';
import { HierarchicalBlocks } from './hierarchical-blocks.js';
import { linksOf } from './links.js';
import { Budget, Complex, Sequence, type Value } from './python/values.js';
import { RateGuesses } from './rates.js';
import { reviewOf } from './review.js';
import { Term } from './term.js';
import { plainOf, Variables } from './variables.js';

const MOST_INSTANCES = 500;

interface Use {
  readonly pads: Surroundings['pads'];
  given(parameter: string): Value | undefined;
}

export class Importer {
  /** The text of each nested flowgraph, by the name of its file. */
  readonly nested = new Map<string, string>();
  private readonly nestedNames = new Map<string, string>();
  private readonly budget = new Budget();
  private readonly library: HierarchicalBlocks;
  private readonly open: string[] = [];
  private instances = 0;

  constructor(
    private readonly host: Host,
    private readonly simulate: boolean,
    /** What the name of each nested flowgraph's file starts with. */
    private readonly stem: string,
  ) {
    this.library = new HierarchicalBlocks(host);
  }

  import(source: NamedFile, use?: Use): Document & Converted {
    const { file } = source;
    const variables = new Variables(file, this.budget, this.host, use?.given);
    const workings = {
      variables,
      guesses: new RateGuesses(variables),
      simulate: this.simulate,
      isNested: use !== undefined,
    };
    const links = linksOf(file);
    const nest: Surroundings['nest'] = (block, findings) => {
      const inner = this.library.find(block.grc.id, source);
      return inner && this.nest(inner, block, findings);
    };
    const converted = convert(links, workings, { pads: use?.pads, nest });
    const document = documentOf(source, converted, workings);
    const { notes, unsupported } = reviewOf(links, variables, document);
    return {
      ...converted,
      ...document,
      notes: [...converted.notes, ...notes],
      unsupported: [...converted.unsupported, ...unsupported],
    };
  }

  private nest(inner: NamedFile, block: BlockConversion, findings: Findings): DraftStream[] {
    const { grc } = block;
    if (this.open.includes(inner.path)) throw new PhasebankError('it holds itself');
    if (this.open.length >= LIMITS.nesting / 2 || ++this.instances > MOST_INSTANCES) {
      throw new PhasebankError('hierarchical blocks are too many, or nested too deeply');
    }
    const feeds = [...block.inputs];
    const pads = new Map(padsOf(inner.file, 'pad_source').map((pad) => [pad, feeds.splice(0, streamsOf(pad))]));
    const values = new Map<string, Value>();
    const given = (name: string) => {
      if (!block.option(name)) return undefined;
      const isText = inner.file.blocks.some((each) => each.name === name && /^str/.test(each.params.get('type') ?? ''));
      values.set(name, isText ? block.text(name) : block.value(name));
      return withoutVariables(values.get(name) as Value);
    };
    this.open.push(inner.path);
    const { data, names, blocks, outputs, notes, unsupported } = this.import(inner, { pads, given });
    this.open.pop();
    findings.notes.push(...notes.map((note) => ({ ...note, block: `${grc.name}/${note.block}` })));
    findings.unsupported.push(...unsupported.map((gap) => ({ ...gap, block: `${grc.name}/${gap.block}` })));

    const passed = [...values].filter(([name]) => Object.hasOwn(data.variables ?? {}, name));
    const feedOf = new Map(
      [...pads].flatMap(([pad, streams]) =>
        streams.map((stream, i) => [names.get(outputs.get(pad)?.[i].block as DraftBlock), stream.block]),
      ),
    );
    const whole: DraftBlock = {
      grc,
      type: `./${this.fileFor(
        grc.id,
        data,
        passed.map(([name]) => name),
      )}`,
      params: Object.fromEntries(passed.map(([name, value]) => [name, plainOf(value)])),
      inputs: (data.inputs ?? []).flatMap((name) => feedOf.get(name) ?? []),
      hasOutputs: Boolean(data.outputs?.length),
    };
    block.added.push(whole);
    const ends = padsOf(inner.file, 'pad_sink').flatMap((pad) =>
      blocks.filter((end) => end.grc === pad && end.type === 'output'),
    );
    return ends.map((end) => {
      const { spec } = end.inputs[0];
      const port = { ...whole, spec, port: { of: whole, name: ends.length > 1 ? names.get(end) : undefined } };
      const input = block.inputs.find((stream) => spec && stream.spec.rate.equals(spec.rate));
      return new DraftStream(
        block,
        port,
        input?.rate ?? Term.exactly(spec?.rate ?? Rational.ONE),
        input?.guessed ?? [],
      );
    });
  }

  /** Uses that differ only in their parameters share a file. */
  private fileFor(id: string, data: FlowgraphData, parameters: readonly string[]): string {
    const own = Object.entries(data.variables ?? {}).map(([name, value]) => [name, parameters.includes(name) || value]);
    const key = JSON.stringify([id, { ...data, variables: own }]);
    const base = `${this.stem}.${id.replace(/\W/g, '_')}`;
    let name = this.nestedNames.get(key);
    if (name !== undefined) return name;
    name = `${base}.yaml`;
    for (let count = 2; this.nested.has(name); count++) name = `${base}-${count}.yaml`;
    this.nestedNames.set(key, name);
    this.nested.set(name, writeFlowgraph(data));
    return name;
  }
}

/** Companion numbers a block's ports by the names of its pads. */
function padsOf({ blocks }: GrcFile, id: string): GrcBlock[] {
  const pads = blocks.filter(
    (block) => block.id === id && block.state === 'enabled' && block.params.get('type') !== 'message',
  );
  return pads.sort((a, b) => (a.name < b.name ? -1 : 1));
}

const streamsOf = ({ params }: GrcBlock) => Number(params.get('num_streams')) || 1;

function withoutVariables(value: Value): Value {
  if (value instanceof Term) return value.bare;
  if (value instanceof Complex) return new Complex(value.re.bare, value.im.bare);
  return value instanceof Sequence
    ? new Sequence(
        value.items.map((item) => (item instanceof Sequence ? item : withoutVariables(item))),
        value.kind,
      )
    : value;
}
