import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeError, PhasebankError } from '../../../core/errors.js';
import { planGraph } from '../../../core/plan/plan.js';
import { faultOf, parse } from './support.js';

const GOOD = `variables:
  shift: 1 kHz
blocks:
  radio: { type: tone_source, frequency: 0, sample_rate: 48k }
  tuner:
    type: mixer
    frequency: $shift
  drop: { type: null_sink }
connections:
  - radio -> tuner -> drop
`;

/** Replaces `from` in the good flowgraph. "‸" in `to` marks where the error must point, unless `at` says. */
function expectFault(from, to, words, at?) {
  expect(GOOD).toContain(from);
  const marked = GOOD.replace(from, () => to);
  const above = marked.split('‸')[0].split('\n');
  const error = faultOf(() => parse(marked.replace('‸', '')));
  const place = at ?? `${above.length}:${above.at(-1).length + 1}`;
  expect(describeError(error)).toMatch(new RegExp(`^test.yaml:${place}: error: `));
  expect(`${error.message}\n${error.hint}`).toMatch(words);
}

describe('the file, the line and the culprit', () => {
  test.each([
    ['a key indented too far', '    frequency: $', '      ‸frequency: $', /bad indentation: "frequency"/],
    ['a key indented too little', '    frequency: $', '   ‸frequency: $', /bad indentation at "frequency/],
    ['a block out of line', '  drop:', ' ‸drop:', /bad indentation at "drop/],
    ['a block indented too far', '  tuner:', '   ‸tuner:', /bad indentation at "tuner/],
    ['a block at the margin', '  drop:', '‸drop:', /unknown key "drop"\n.*indent it/],
    ['a tab', '  drop:', '‸\tdrop:', /Indent with spaces/],
    ['an unknown type', 'type: mixer', 'type: ‸mixr', /unknown block type "mixr"\nDid you mean "mixer"/],
    ['an unknown block', '-> tuner', '-> ‸tunr', /unknown block "tunr"\nDid you mean "tuner"/],
    ['an unknown input port', '-> drop', '-> drop.‸inn', /"drop" has no input port "inn"\nDid you mean "in"/],
    ['an unknown output port', 'radio ->', 'radio.‸o ->', /"radio" has no output port "o"/],
  ])('%s', (_, from, to, words) => expectFault(from, to, words));
});

describe('other faults', () => {
  test.each([
    ['an open brace', 'null_sink }', 'null_sink‸', /"}" is missing/],
    ['no colon', 'type: mixer', '‸type mixer', /needs a colon/],
    ['no space after a colon', 'frequency: 0', '‸frequency:0', /space after/],
    ['a comma in a number', '48k', '48,‸000', /a comma cut "000"/],
    ['braces in flow text', '48k', 'a_‸{channel}', /put quotes/],
    ['a Markdown fence', 'variables:', '‸```yaml\nvariables:', /Markdown fence/],
    ['two documents', 'connections:', '‸---\nconnections:', /only one flowgraph/],
    ['a repeated key', '  drop:', '  ‸radio:', /"radio" is repeated\n.*line 4/],
    ['__proto__', '  shift:', '  ‸__proto__: { a: 1 }\n  shift:', /cannot be a key/],
    ['a tag', '1 kHz', '‸!!js/function f', /tag !!js\/function is not allowed/],
    ['a binary tag', '1 kHz', '‸!!binary AAAA', /not allowed/],
    ['an unknown alias', '1 kHz', '‸*other', /unknown alias/],
    ['an alias inside itself', '1 kHz', '&a [‸*a]', /holds itself/],
    ['an unknown top key', 'connections:', '‸conections:', /Did you mean "connections"/],
    ['a later version', 'variables:', 'novel: 1\nversion: ‸2\nvariables:', /version 2.*\nInstall a later/],
    ['a version in words', 'variables:', 'version: ‸one\nvariables:', /expected the number 1/],
    ['a block with no type', '  tuner:\n    type: mixer', '  ‸tuner:', /"tuner" has no "type"/],
    ['a block as a word', '{ type: null_sink }', '‸null_sink', /expected a block/],
    ['a dot in a name', '  drop:', '  ‸dr.op:', /expected a name of letters/],
    ['a name used twice', 'blocks:\n  radio', 'inputs: [radio]\nblocks:\n  ‸radio', /already the name of an input/],
    ['a type from the prototype', 'type: mixer', 'type: ‸constructor', /unknown block type/],
    ['an unknown parameter', 'frequency: $', '‸frequncy: $', /"tuner": unknown parameter.*\nDid you mean "frequency"/],
    ['a parameter in camelCase', 'sample_rate', '‸sampleRate', /Did you mean "sample_rate"/],
    ['a missing parameter', '  tuner:\n    type: mixer\n    frequency: $shift', '  ‸tuner: { type: mixer }', /missing/],
    ['an unknown variable', '$shift', '‸$shfit', /unknown variable "\$shfit"\nDid you mean "shift"/],
    ['an unknown variable in an unused one', '1 kHz', '1\n  spare: ‸$nope', /unknown variable "\$nope"/],
    ['a variable with no value', 'shift: 1 kHz', '‸shift:', /has no value\n.*--set shift=/],
    ['a wrong unit', '48k', '‸48 dB', /sample_rate: expected a value in S\/s/],
    ['a wrong value', '48k', '‸-1', /must be above 0/],
    ['not a number', '48k', '‸.nan', /finite/],
    ['a wrong choice', '$shift', '1\n    direction: ‸dwon', /Did you mean "down"/],
    ['a key of a design', 'mixer\n    frequency: $shift', 'fir\n    taps: { design: rrc, ‸rollof: 1 }', /"rolloff"/],
    ['a missing taps file', 'mixer\n    frequency: $shift', 'fir\n    taps: { file: ‸none.txt }', /none.txt/],
    ['a missing flowgraph', 'type: mixer', 'type: ‸./none.yaml', /cannot read none.yaml/],
    ['a chain with no arrow', 'radio -> tuner -> drop', '‸radio, tuner', /expected a chain/],
    ['a chain with a gap', '-> tuner ->', '-> ‸tuner drop ->', /cannot read "tuner drop"/],
    ['a name in a quoted chain', 'radio -> tuner -> drop', '"radio -> tuner ->\n    ‸tune"', /unknown block "tune"/],
    ['an undeclared output', '-> drop', '-> ‸out', /outputs: \[out\]/],
    ['feeding a source', '-> drop', '-> ‸radio', /"radio" has no input/],
    ['reading a sink', '-> drop', '-> ‸drop -> tuner', /"drop" has no output/],
    ['two streams into one input', '-> drop', '-> drop\n  - radio -> ‸drop', /already fed by "tuner"\n.*"add"/],
    ['an unused input', 'blocks:', 'inputs: [‸in]\nblocks:', /the input "in" is not connected\n.*null_sink/],
    ['an unfed output', 'blocks:', 'outputs: [‸out]\nblocks:', /the output "out" is not connected/],
    ['an unfed block', '  drop:', '  ‸more: { type: null_sink }\n  drop:', /the input "in" of "more" is not conn/],
    ['an unread block', '  drop:', '  ‸more: { type: source }\n  drop:', /output of "more".*\n.*null_sink/],
    ['a default input with no input', 'blocks:', '‸default_input: x.cu8\nblocks:', /has no input/],
  ])('%s', (_, from, to, words) => expectFault(from, to, words));

  test('a bad variable is shown where it is used, with where it was written', () => {
    expectFault('1 kHz', '1 kHzz', /unknown unit.*\n.*\n\$shift is "1 kHzz", from test.yaml:2:10/, '7:16');
    expectFault('1 kHz', '$shift + 1', /defined by itself: \$shift -> \$shift/, '7:16');
    expect(faultOf(() => parse(GOOD, { shift: '3 dB' })).hint).toBe('$shift is "3 dB", from --set.');
  });

  test('a cycle is refused with its path', () => {
    const blocks = '  a: { type: add }\n  b: { type: sum }\nconnections:\n  - tuner -> a -> b -> ‸a';
    expectFault('connections:', blocks, /cycle: a -> b -> a/);
  });

  test.each(['', '# nothing\n', '- a\n', 'text', '{}', 'blocks:\n'])('%j is not a flowgraph', (text) => {
    const error = faultOf(() => parse(text));
    expect(error.message).toMatch(/expected a flowgraph|is empty/);
    expect(error.location.line).toBe(1);
  });

  test('a byte-order mark and Windows line ends move no column', () => {
    const { location } = faultOf(() => parse(`\uFEFF${GOOD.replace('mixer', 'mixr').replaceAll('\n', '\r\n')}`));
    expect(location).toEqual({ file: 'test.yaml', line: 6, column: 11, span: 4, text: '    type: mixr' });
  });

  test("the planner's faults point at the parameter, and tell where its value came from", () => {
    const { location } = faultOf(() => planGraph(parse(GOOD, { shift: '1.5M' }).instantiate({}).nodes));
    expect(location).toMatchObject({ line: 7, column: 16, span: 6, origin: '$shift is "1.5M", from --set.' });
  });

  test('any damage to a flowgraph is accepted, or refused with a location', () => {
    const piece = fc.constantFrom(...' \n\t:-{}[],#&*!|>"\'$.?%0a', '', '->', '<<: ', '&a ', '*a', '---\n', '? ');
    const edit = fc.tuple(fc.nat(GOOD.length), fc.nat(6), piece);
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const text = edits.reduce((old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut), GOOD);
      try {
        parse(text);
      } catch (error) {
        if (!(error instanceof PhasebankError)) throw error;
        expect(text.split('\n')[error.location.line - 1]).toBe(error.location.text);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 2000 });
  });
});
