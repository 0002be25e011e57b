import { describe, expect, test } from 'vitest';
import { runExperiment } from '../../../api/run/experiment.js';
import { planText, runText } from '../../blocks/measure/support.js';
import { folderWith, phasebank } from '../../support/command.js';
import { faultOf, nodesOf, parse } from './support.js';

// The bank's one tap passes everything, so each of its channels holds the whole tone at −6.02 dB.
const graph = (check, samples = 2000) => `variables: { floor: -7 dB, k: 1 }
blocks:
  wave: { type: tone_source, frequency: 10, amplitude: 0.5, sample_rate: 1k, samples: ${samples} }
  slow: { type: fir, taps: [0, 0, 0, 1, 0, 0, 0] }
  3-bank: { type: channelizer, paths: 4, decimation: 1, taps: [1] }
  tone: { type: tone }
connections: [wave -> slow -> 3-bank -> tone]
expect:
  - ${check}`;

describe('checks', () => {
  test.each([
    ['tone.level <= -6 dB', true],
    ['tone.level<-6.1dB', false],
    ['tone.level > $floor + 0.5 dB', true],
    ['tone.level >= -6', false],
    ['tone.frequency[-$k] within 1 Hz of 0.26 kHz', true],
    ['tone.frequency[3] within 1 Hz of 262 Hz', false],
    ['tone.frequency[-1..1] within 0.01 Hz of 10 Hz - 250 Hz * (-1..1)', true],
    ['tone.frequency[0] within 5 % of 10.5 Hz', true],
    ['tone.frequency[0] within 4 % of 10.5 Hz', false],
    ['tone.frequency > 0', false],
    ['tone.level[0]-tone.level[1] within 0.01 dB of 0 dB', true],
    ['slow.operations == 14', true],
    ['slow.operations < 14', false],
    ['slow.delay == 3 ms', true],
    ['3-bank.delay == 0', true],
    ['3-bank.operations/slow.operations == 18 / 14', true],
    ['28/slow.operations == 2', true],
    ['tone.level + 1 dB * slow.operations - 1.5e+1 < -7 dB', true],
    ['slow.delay * 1 kHz + slow.operations == 17', true],
    ['(slow.operations - 4) * -1 ms + slow.delay * (-1..-1) == -13 ms', true],
    ['2*slow.delay-slow.delay == 3 ms', true],
  ])('%s is %s', async (check, ok) => {
    const { verdicts } = await runText(graph(check));
    expect(verdicts).toMatchObject([{ check, ok }]);
    expect(verdicts[0].problem).toBeUndefined();
  });

  test('a list is judged by its worst value, whose channel is named', async () => {
    const { verdicts } = await runText(graph('tone.frequency < 100 Hz'));
    expect(verdicts).toMatchObject([{ ok: false, value: expect.closeTo(260, 3), limit: 100, channel: -1 }]);
  });

  test.each([
    ['tone.level < [1, 2]', /lists of 4 and 2/],
    ['1 / 3-bank.delay > 0', /division by zero/],
  ])('%s fails, and says why', async (check, problem) => {
    expect((await runText(graph(check))).verdicts).toMatchObject([
      { ok: false, problem: expect.stringMatching(problem) },
    ]);
  });

  test('an interrupted run passes nothing', async () => {
    const { verdicts } = await runText(graph('slow.operations == 14'), { signal: AbortSignal.abort() });
    expect(verdicts).toMatchObject([{ ok: false, problem: 'the run was interrupted' }]);
  });

  test.each([
    ['tnoe.level < 0', /unknown block "tnoe"\nDid you mean "tone"/],
    ['tone.levle < 0', /no result "levle"\nDid you mean "level"/],
    ['tone.constructor < 0', /no result/],
    ['tone.level[7] < 0', /no channel 7/],
    ['tone.level[0.5] < 0', /whole number/],
    ['slow.delay[0] < 1', /one number/],
    ['tone.level < 3 Hz', /compares a value in dB with a value in Hz/],
    ['slow.operations < 3 dB', /compares a plain number with a value in dB/],
    ['tone.level < slow.operations', /compares/],
    ['tone.level within 1 Hz of 0 dB', /compares/],
    ['tone.level + tone.frequency < 0', /cannot work out dB \+ Hz/],
    ['tone.level + slow.operations < 0', /result with no unit and a value in dB/],
    ['slow.operations - 1e-3 dB < 0', /result with no unit and a value in dB/],
    ['0 > 2 * (1 + -slow.operations / 2 + $floor)', /result with no unit and a value in dB/],
    ['tone.level[0] - tone.level[1] / tone.level[2] < 0', /result with no unit and a value in dB/],
    ['tone.phase_step[0] < 9', /no value for each channel\nRemove the \[ \], or use level, frequency or phase/],
    ['tone.level < 1 %', /compares a value in dB with a plain number/],
    ['tone.level < $flor', /unknown variable/],
    ['tone.level = 0', /exactly one of/],
    ['0 < tone.level < 1', /exactly one of/],
    ['tone < 1', /cannot read "tone/],
    ['tone.level() < 1', /cannot read "tone.level\(\)/],
    ['1 < 2', /names no result/],
  ])('%s is refused with its line', (check, words) => {
    const { message, hint, location } = faultOf(() => planText(graph(check)));
    expect(`${message}\n${hint}`).toMatch(words);
    expect(location.line).toBe(9);
  });

  test("a nested flowgraph's checks count, and it has a cost and a delay", async () => {
    const inner = `variables: { least: 0 dB }
inputs: [in]
outputs: [out]
blocks:
  a: { type: fir, taps: [0, 1, 0], decimation: 2 }
  b: { type: fir, taps: [0, 1, 0] }
  meter: { type: power }
connections: [in -> a -> b -> out, b -> meter]
expect: [meter.level > $least]`;
    const outer = `blocks:
  wave: { type: tone_source, frequency: 10, sample_rate: 1k, samples: 200 }
  rx: { type: ./inner.yaml, least: 3 dB }
  end: { type: null_sink }
connections: [wave -> rx -> end]
expect: [rx.operations == 6, rx.delay == 3 ms, rx/meter.total > -1 dB]`;
    const { verdicts } = await runExperiment(planText(outer, `${folderWith({ 'inner.yaml': inner })}/outer.yaml`));
    expect(verdicts.map(({ ok }) => ok)).toEqual([false, true, true, true]);
    expect(verdicts[0].check).toBe('rx: meter.level > $least');
  });
});

test('the command exits 0, 1 or 2, and its JSON has no NaN', () => {
  const files = { 'good.yaml': graph('tone.level < 0'), 'short.yaml': graph('tone.level < 0', 10) };
  const cwd = folderWith({ ...files, 'bad.yaml': graph('tone.level < 0 Hz') });
  expect(phasebank(['run', 'good.yaml'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/ok +tone.level < 0 +-6.02 dB/),
  });
  const { status, json } = phasebank(['run', 'short.yaml', '--json'], { cwd });
  expect(status).toBe(1);
  expect(json.results.tone.level).toBeNull();
  expect(json.expectations).toMatchObject([{ value: null, ok: false, problem: expect.stringMatching(/too few/) }]);
  const refused = phasebank(['check', 'bad.yaml'], { cwd });
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/^bad.yaml:9:5/)]);
});

test('a meter announces as by channel just the results that are', async () => {
  const alone = ['power', 'spectrum', 'tone', 'peak_time', 'leakage', 'sinad', 'image_rejection'];
  const paired = ['error', 'evm, max_lag: 1', 'symbol_errors, constellation: qpsk, max_lag: 1'];
  const meters = [...alone, 'blind_evm, constellation: qpsk', ...paired];
  const blocks = meters.map((type, i) => `m${i}: { type: ${type} }`);
  const links = meters.flatMap((type, i) =>
    paired.includes(type) ? [`x -> m${i}.in`, `x -> m${i}.reference`] : `x -> m${i}`,
  );
  const text = `blocks: { x: { type: qpsk_source, symbol_rate: 1k, symbols: 500, channels: 3 }, ${blocks.join(', ')} }
connections: [${links.join(', ')}]`;
  const outcome = await runText(text);
  expect(Object.keys(outcome.results)).toHaveLength(meters.length);
  for (const [block, results] of Object.entries(outcome.results)) {
    for (const [name, { value }] of Object.entries(results)) {
      const plan = expect(() => planText(`${text}\nexpect:\n  - ${block}.${name}[1] < 0`), `${block}.${name}`);
      if (value.length === 3) plan.not.toThrow();
      else plan.toThrow(/no value for each channel/);
    }
  }
});

test('chains that have merged feed the next block once, unless a line starts with the link again', () => {
  const feeds = (more) => {
    const blocks =
      'a: { type: source }, b: { type: source }, x: { type: add }, y: { type: add }, z: { type: null_sink }';
    return nodesOf(parse(`blocks: { ${blocks} }\nconnections: [a -> x -> y -> z, ${more}]`)).y.inputs.in.length;
  };
  expect(feeds('b -> x -> y')).toBe(1);
  expect(feeds('b -> x, x -> y')).toBe(2);
});
