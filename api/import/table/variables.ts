// The blocks that are variables: what each is worth, and how a widget is offered.
import type { Control } from '../../../core/flowgraph/skeleton.js';
import type { Parameters } from '../parameters.js';
import { Instance, itemsOf, type Value } from '../python/values.js';
import { Term } from '../term.js';

export interface VariableRow {
  readonly ids: readonly string[];
  readonly becomes: string;
  value(block: Parameters): Value;
  control?(block: Parameters): Control;
}

/** 48 kHz may be typed as `48k` where Companion takes a number in engineering notation. */
const ENGINEERING = /^[\d.]+[kMG]$/;
const MULTIPLES: Record<string, number> = { k: 1e3, M: 1e6, G: 1e9 };

function typed(block: Parameters, key: string): Value {
  const text = block.option(key);
  if (/^str/.test(block.option('type'))) return block.text(key);
  return ENGINEERING.test(text)
    ? Term.of(Number.parseFloat(text) * MULTIPLES[text.slice(-1)], false)
    : block.value(key);
}

const value = (block: Parameters) => typed(block, 'value');
const label = (block: Parameters) => block.text('label') || undefined;
const plain = (item: Value) =>
  item instanceof Term ? item.bare.plain : typeof item === 'boolean' ? item : String(item);

function slider(block: Parameters): Control {
  const [min, max] = [block.number(['start', 'min']), block.number(['stop', 'max'])];
  const step = block.option('step') ? block.number('step') : max.minus(min).over(block.number('num_steps', '100'));
  return { label: label(block), min: min.bare.plain, max: max.bare.plain, step: step.bare.plain };
}

function chooser(block: Parameters): Control {
  const places = Array.from({ length: Math.min(5, Number(block.option('num_opts'))) }, (_, i) => i);
  const choices =
    places.length > 0
      ? places.map((i) => (block.option(`option${i}`) ? typed(block, `option${i}`) : Term.of(i)))
      : itemsOf(block.value(['options', 'choices']));
  const labels =
    places.length > 0
      ? places.map((i) => block.text(`label${i}`))
      : itemsOf(block.value('labels', '[]')).map((item) => `${plain(item)}`);
  const areLabelled = labels.length === choices.length && labels.every(Boolean);
  return { label: label(block), choices: choices.map(plain), labels: areLabelled ? labels : undefined };
}

const pair = (on: string, off: string) => (block: Parameters) => ({
  label: label(block),
  choices: [plain(typed(block, off)), plain(typed(block, on))],
});

const sinc = (name: string, edges: string): VariableRow => ({
  ids: [`variable_${name}_filter_taps`],
  becomes: 'a design in each filter that uses it',
  value(block) {
    const prefix = name === 'band_pass' && /complex/.test(block.option('type')) ? 'complex_' : '';
    return block.python(`firdes.${prefix}${name}(gain, samp_rate, ${edges}, width, win, beta)`);
  },
});

export const VARIABLES: readonly VariableRow[] = [
  { ids: ['variable', 'parameter', 'variable_config'], becomes: 'a variable', value },
  {
    ids: ['variable_qtgui_range', 'variable_slider', 'variable_qtgui_dial_control'],
    becomes: 'a variable with a slider',
    value,
    control: slider,
  },
  { ids: ['variable_qtgui_chooser', 'variable_chooser'], becomes: 'a variable with choices', value, control: chooser },
  {
    ids: ['variable_qtgui_check_box', 'variable_check_box'],
    becomes: 'a variable with two choices',
    value,
    control: pair('true', 'false'),
  },
  {
    ids: ['variable_qtgui_push_button', 'variable_qtgui_toggle_switch', 'variable_qtgui_toggle_button_msg'],
    becomes: 'a variable with two choices',
    value,
    control: pair('pressed', 'released'),
  },
  {
    ids: ['variable_qtgui_entry', 'variable_text_box'],
    becomes: 'a variable with a label',
    value,
    control: (block) => ({ label: label(block) }),
  },
  {
    ids: ['variable_qtgui_label', 'variable_static_text', 'variable_function_probe'],
    becomes: 'a variable with its first value',
    value,
  },
  sinc('low_pass', 'cutoff_freq'),
  sinc('high_pass', 'cutoff_freq'),
  sinc('band_pass', 'low_cutoff_freq, high_cutoff_freq'),
  sinc('band_reject', 'low_cutoff_freq, high_cutoff_freq'),
  {
    ids: ['variable_rrc_filter_taps'],
    becomes: 'a design in each filter that uses it',
    value: (block) => block.python('firdes.root_raised_cosine(gain, samp_rate, sym_rate, alpha, ntaps)'),
  },
  {
    ids: ['variable_constellation'],
    becomes: 'the points in each block that uses it',
    value(block) {
      const type = block.option('type');
      if (/^\w+$/.test(type) && type !== 'calcdist') return block.python(`digital.constellation_${type}()`);
      const normalization = block.option('normalization') && ', normalization';
      return block.python(`digital.constellation_calcdist(const_points, sym_map, rot_sym${normalization})`);
    },
  },
  {
    ids: ['variable_constellation_rect'],
    becomes: 'the points in each block that uses it',
    value: (block) => block.python('digital.constellation_rect(const_points, sym_map, rot_sym)'),
  },
  { ids: ['variable_tag_object'], becomes: 'nothing', value: () => new Instance('a tag') },
];
