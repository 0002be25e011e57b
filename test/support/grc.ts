// Small GNU Radio Companion files, in either form.
import { stringify } from 'yaml';

/**
 * `blocks` is `{ name: [id, parameters, state] }`, and each chain is like `a -> b:1`, where a number picks a port.
 * In the middle of a chain it picks the input.
 */
export function grcYaml(blocks, chains = [], options = {}) {
  const texts = (params = {}) => Object.fromEntries(Object.entries(params).map(([key, value]) => [key, `${value}`]));
  return stringify({
    options: {
      parameters: texts({ id: 'top', generate_options: 'no_gui', run_options: 'run', ...options }),
      states: { state: 'enabled' },
    },
    blocks: Object.entries(blocks).map(([name, [id, params, state = 'enabled']], i) => ({
      name,
      id,
      parameters: texts(params),
      states: { coordinate: [200 * i, 100], rotation: 0, state },
    })),
    connections: linksOf(chains),
    metadata: { file_format: 1 },
  });
}

export function grcXml(blocks, chains = [], options = {}) {
  const tag = (name, inside) => `<${name}>${inside}</${name}>`;
  const escaped = (value) => `${value}`.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const param = ([key, value]) => tag('param', tag('key', key) + tag('value', escaped(value)));
  const block = ([name, [id, params, state = 'enabled']]) => {
    const all = {
      id: name,
      _enabled: { enabled: 'True', disabled: '0', bypassed: '2' }[state],
      _coordinate: '(8, 16)',
      ...params,
    };
    return tag('block', [tag('key', id), ...Object.entries(all).map(param)].join('\n'));
  };
  const keys = ['source_block_id', 'source_key', 'sink_block_id', 'sink_key'];
  const link = (ends) => tag('connection', keys.map((key, i) => tag(key, ends[i])).join(''));
  const items = [...Object.entries({ top: ['options', options], ...blocks }).map(block), ...linksOf(chains).map(link)];
  return `<?xml version='1.0' encoding='utf-8'?>\n<?grc format='1' created='3.7.13'?>\n${tag('flow_graph', items.join('\n'))}\n`;
}

function linksOf(chains) {
  return chains.flatMap((chain) => {
    const ends = chain.split(' -> ').map((end) => end.split(':'));
    return ends.slice(1).map(([to, input = '0'], i) => [ends[i][0], (i === 0 && ends[0][1]) || '0', to, input]);
  });
}
