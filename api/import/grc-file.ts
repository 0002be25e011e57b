// A GNU Radio Companion file as plain data, from its YAML form (3.8 and later) or its XML form (3.7).
import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import { isAlias, isMap, isScalar, isSeq } from 'yaml';
import { messageOf, PhasebankError } from '../../core/errors.js';
import { SourceText } from '../../core/flowgraph/source-text.js';
import { parseYaml } from '../../core/flowgraph/syntax.js';
import { LIMITS } from '../../core/limits.js';
import { isMapping } from '../../core/values/scope.js';
import { formatCount, quoted } from '../../core/values/words.js';

export interface GrcBlock {
  /** Its kind, such as `blocks_head`. */
  readonly id: string;
  readonly name: string;
  /** As written: mostly Python. */
  readonly params: ReadonlyMap<string, string>;
  readonly state: 'enabled' | 'disabled' | 'bypassed';
  readonly position?: readonly [number, number];
}

/** A stream's port is a number, and a message port has a name. */
export interface GrcConnection {
  readonly from: string;
  readonly output: string;
  readonly to: string;
  readonly input: string;
}

export interface GrcFile {
  /** The XML form's expressions are Python 2. */
  readonly form: 'yaml' | 'xml';
  readonly options: ReadonlyMap<string, string>;
  readonly blocks: readonly GrcBlock[];
  readonly connections: readonly GrcConnection[];
}

export interface NamedFile {
  readonly path: string;
  readonly file: GrcFile;
}

export function readGrc(path: string, contents: string): GrcFile {
  const text = contents.replace(/^\ufeff/, '').trimStart();
  const file = text.startsWith('<') ? fromXml(path, text) : fromYaml(path, contents);
  if (file.blocks.length > LIMITS.blocks || file.connections.length > LIMITS.blocks) {
    throw damaged(path, `it is past the limit of ${formatCount(LIMITS.blocks)} blocks or connections`);
  }
  const nameless = file.blocks.find(({ id, name }) => !id || !name);
  if (nameless) throw damaged(path, `the block ${quoted(nameless.name || nameless.id)} lacks a name or an id`);
  return file;
}

function damaged(path: string, reason: string): PhasebankError {
  return new PhasebankError(`cannot read ${path} as a GNU Radio Companion file: ${reason}`);
}

function blockOf(id: string, name: string, params: GrcBlock['params'], state = '', place = ''): GrcBlock {
  const [x, y] = place.match(/-?[\d.]+/g)?.map(Number) ?? [];
  return {
    id,
    name: name.trim(),
    params,
    state: /^(disabled|false|0)$/i.test(state) ? 'disabled' : /^(bypassed|2)$/.test(state) ? 'bypassed' : 'enabled',
    position: Number.isFinite(x + y) ? [Math.round(x), Math.round(y)] : undefined,
  };
}

function fromYaml(path: string, text: string): GrcFile {
  // Every scalar stays text, as Python will read it. Companion writes an alias only for a block's states.
  const plain = (node: unknown): unknown => {
    if (isScalar(node)) return node.value === null ? '' : (node.source ?? '');
    if (isSeq(node)) return node.items.map(plain);
    if (isMap(node)) return Object.fromEntries(node.items.map(({ key, value }) => [plain(key), plain(value)]));
    return isAlias(node) ? undefined : '';
  };
  const fields = (value: unknown) => (isMapping(value) ? value : {});
  const list = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  const word = (value: unknown): string => (typeof value === 'string' ? value : list(value).map(word).join(','));
  const params = (value: unknown) => new Map(Object.entries(fields(value)).map(([key, raw]) => [key, word(raw)]));

  const root = fields(plain(parseYaml(new SourceText(path, text.replaceAll('!!python/tuple', '')))));
  if (!isMapping(root.options)) throw damaged(path, 'it has no "options"');
  return {
    form: 'yaml',
    options: params(root.options.parameters),
    blocks: list(root.blocks).map((item) => {
      const { id, name, parameters, states } = fields(item);
      const { state, coordinate } = fields(states);
      return blockOf(word(id), word(name), params(parameters), word(state), word(coordinate));
    }),
    connections: list(root.connections).map((item) => {
      const { src_blk_id, src_port_id, snk_blk_id, snk_port_id } = fields(item);
      const ends = Array.isArray(item) ? item : [src_blk_id, src_port_id, snk_blk_id, snk_port_id];
      const [from, output, to, input] = [0, 1, 2, 3].map((i) => word(ends[i]));
      return { from, output, to, input };
    }),
  };
}

function fromXml(path: string, text: string): GrcFile {
  const root = xmlRoot(path, text);
  if (root?.name !== 'flow_graph') throw damaged(path, 'it has no <flow_graph>');
  const all = ({ children }: XmlElement, name: string) =>
    children.filter((child): child is XmlElement => child.type === 'element' && (child as XmlElement).name === name);
  const word = (parent: XmlElement, name: string) =>
    (all(parent, name)[0]?.children ?? [])
      .map((child) => (child.type === 'text' && 'text' in child ? child.text : ''))
      .join('');
  const blocks = all(root, 'block').map((block) => {
    const params = new Map(all(block, 'param').map((param) => [word(param, 'key'), word(param, 'value')]));
    return blockOf(
      word(block, 'key'),
      params.get('id') ?? '',
      params,
      params.get('_enabled'),
      params.get('_coordinate'),
    );
  });
  return {
    form: 'xml',
    options: blocks.find(({ id }) => id === 'options')?.params ?? new Map(),
    blocks: blocks.filter(({ id }) => id !== 'options'),
    connections: all(root, 'connection').map((link) => ({
      from: word(link, 'source_block_id'),
      output: word(link, 'source_key'),
      to: word(link, 'sink_block_id'),
      input: word(link, 'sink_key'),
    })),
  };
}

/** The parser reads no doctype, so an entity other than XML's own five is an error. */
function xmlRoot(path: string, text: string): XmlElement | null {
  try {
    return parseXml(text).root;
  } catch (error) {
    throw damaged(path, error instanceof RangeError ? 'it is nested too deeply' : messageOf(error).split('\n')[0]);
  }
}
