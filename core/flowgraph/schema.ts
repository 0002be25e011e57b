import type { Catalogue } from '../block/catalogue.js';
import type { Declaration } from '../block/declaration.js';
import { type JsonSchema, paramsSchema } from '../values/param.js';
import { FLOWGRAPH_PATH, skeletonSchema } from './skeleton.js';

/** The JSON Schema of a flowgraph, from which an editor completes block types and their parameters. */
export function flowgraphSchema(catalogue: Catalogue): JsonSchema {
  const declarations = Object.values(catalogue.families).flatMap((blocks) => blocks.map((block) => block.declaration));
  const { blocks } = skeletonSchema.properties;
  const types = declarations.map(({ type, summary }) => ({ const: type, description: summary }));
  const nested = {
    description: 'Another flowgraph. Its variables are the parameters.',
    pattern: FLOWGRAPH_PATH.source,
  };
  const variable = { description: 'A variable that names a type or a flowgraph.', pattern: '\\$' };
  const block = {
    ...blocks.additionalProperties,
    properties: { type: { ...blocks.additionalProperties.properties.type, anyOf: [...types, nested, variable] } },
    allOf: declarations.map(({ type }) => ({
      if: { properties: { type: { const: type } }, required: ['type'] },
      // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
      then: { $ref: `#/definitions/${type}` },
    })),
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    ...skeletonSchema,
    title: 'A phasebank flowgraph',
    properties: { ...skeletonSchema.properties, blocks: { ...blocks, additionalProperties: block } },
    definitions: definitionsOf(declarations),
  };
}

/** One for each block, and one for each kind of parameter that has a title, which then stands only once. */
function definitionsOf(declarations: readonly Declaration[]): JsonSchema {
  const shared: Record<string, JsonSchema> = {};
  const refer = (_key: string, value?: JsonSchema) => {
    if (typeof value?.title !== 'string') return value;
    shared[`parameter.${value.title}`] = value;
    return { $ref: `#/definitions/parameter.${value.title}` };
  };
  const blocks = Object.fromEntries(declarations.map((declaration) => [declaration.type, blockSchema(declaration)]));
  return { ...JSON.parse(JSON.stringify(blocks, refer)), ...shared };
}

function blockSchema({ type, summary, params }: Declaration): JsonSchema {
  return { description: summary, ...paramsSchema(params, { type: { const: type } }) };
}
