// Plain data to the YAML of a flowgraph, laid out as a person would write it.
import { snakeCase } from '../values/words.js';
import type { BlockData, FlowgraphData, PlainValue } from './data.js';
import { FLOWGRAPH_PATH, VERSION } from './skeleton.js';
import {
  braced,
  commentLines,
  entriesOf,
  fillLines,
  isPlainList,
  LINE_WIDTH,
  spellText,
  spellValue,
} from './spelling.js';

export { type BlockData, type FlowgraphData, literal, type PlainValue, type PlainValues } from './data.js';

export const INDENT = '  ';

export function writeFlowgraph(flowgraph: FlowgraphData): string {
  const { comment, description, variableComments = {}, inputs, outputs, defaultInput, expect = [] } = flowgraph;
  const field = (key: string, value?: string | readonly string[]) => (value?.length ? fieldLines(key, value, '') : []);
  const section = (key: string, lines: string[]) => (lines.length > 0 ? [`${key}:`, ...lines] : []);
  const item = (text: string) => `${INDENT}- ${spellText(text, 'block')}`;
  const variables = entriesOf(flowgraph.variables).flatMap(([name, value]) =>
    fieldLines(name, value, INDENT, commentOn(name, variableComments)),
  );
  const blocks = flowgraph.blocks.flatMap((block) => blockLines(block, INDENT));
  const paragraphs = [
    [...commentLines(comment), `version: ${VERSION}`, ...field('description', description)],
    section('variables', variables),
    [...field('inputs', inputs), ...field('outputs', outputs), ...field('default_input', defaultInput)],
    section('blocks', blocks),
    section('connections', flowgraph.connections.map(chainText).map(item)),
    section('expect', expect.map(item)),
    ...(['controls', 'watch', 'layout'] as const).map((key) =>
      section(
        key,
        entriesOf(flowgraph[key] ?? {}).flatMap(([name, value]) => fieldLines(name, value, INDENT)),
      ),
    ),
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

export const chainText = (chain: readonly string[]): string => chain.join(' -> ');

/** A nested flowgraph's parameters are its variables, whose names stay as they are. */
export const parameterKey = (type: string, key: string): string => (FLOWGRAPH_PATH.test(type) ? key : snakeCase(key));

function fieldsOf({ type, params, paramComments = {} }: BlockData) {
  return entriesOf({ type, ...params }).map(([key, value]) => ({
    key: parameterKey(type, key),
    value,
    comment: commentOn(key, paramComments),
  }));
}

/** Its type and parameters, in braces. */
export function spellBlock(block: BlockData): string {
  return braced(fieldsOf(block).map(({ key, value }) => `${spellText(key)}: ${spellValue(value)}`));
}

/** One line if it fits and no parameter has a comment, and else a line for each parameter. */
export function blockLines(block: BlockData, indent: string): string[] {
  const [above, fields] = [commentLines(block.comment, indent), fieldsOf(block)];
  const head = `${indent}${spellText(block.name)}:`;
  const line = `${head} ${spellBlock(block)}`;
  if (line.length <= LINE_WIDTH && !fields.some(({ comment }) => comment)) return [...above, line];
  return [
    ...above,
    head,
    ...fields.flatMap(({ key, value, comment }) => fieldLines(key, value, indent + INDENT, comment)),
  ];
}

/** `key: value`. Its comment stands beside it if there is room, and else above. */
export function fieldLines(key: string, value: PlainValue, indent: string, comment?: string): string[] {
  const head = `${indent}${spellText(key)}:`;
  const line = value === null ? head : `${head} ${spellValue(value, 'block')}`;
  const above = commentLines(comment, indent);
  const beside = above.length === 1 ? `${line} ${above[0].trimStart()}` : undefined;
  if (beside && beside.length <= LINE_WIDTH) return [beside];
  if (line.length <= LINE_WIDTH || !isPlainList(value) || value.length === 0) return [...above, line];
  const items = value.map((item, i) => spellValue(item) + (i < value.length - 1 ? ',' : ']'));
  return [...above, ...fillLines(items, `${head} [`, indent + INDENT)];
}

function commentOn(key: string, comments: Readonly<Record<string, string>>): string | undefined {
  return Object.hasOwn(comments, key) ? comments[key] : undefined;
}
