import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sharesOf } from '../../../../ui/studio/page/editor/shares.js';
import { folderWith, phasebank, readFloats } from '../../../support/command.js';
import { ENGINES, openStudio } from '../support.js';
import { editorOn, soon } from './support.js';

const CHAIN = `# Two tones
variables:
  rate: 48k # of the source
blocks:
  tone: { type: tone_source, frequency: [1k, 2k], sample_rate: $rate, samples: 48000 }
  half: { type: downsample, decimation: 2 } # no filter
  level: { type: power }
connections:
  - tone -> half -> level
`;

test.for(ENGINES)('a flowgraph built on the canvas gives its samples under "run" (%s)', async (engine, context) => {
  const studio = await openStudio(context, engine, { fragment: '#editor' });
  const editor = editorOn(studio);
  await editor.verdict('Empty');
  await studio.page.getByRole('tab', { name: 'Flowgraph' }).click();
  await editor.field('New variable').fill('shift');
  await editor.button('Add').click();
  await editor.set('$shift', '1 kHz');

  await editor.add('tone source', 'tone_source');
  await editor.set('frequency', '3 kHz');
  await editor.set('sample_rate', '48k');
  await editor.set('samples', '960');
  await editor.add('mixer');
  await editor.set('frequency', '$shift');
  await editor.field('direction').selectOption('up');
  await editor.add('fir');
  await editor.field('taps from').selectOption('kaiser');
  await editor.set('passband', '5 kHz');
  await editor.set('stopband', '7 kHz');
  await editor.set('decimation', '4');
  await editor.field('Input in').selectOption('mixer');
  await editor.add('output', 'out');
  await editor.connect('fir', 'out');
  await editor.connect('tone_source', 'mixer');
  await editor.verdict('Ready to run');
  expect(await editor.label('fir').innerText()).toBe('complex\n12 kS/s');

  const built = await editor.saveAs('built.yaml');
  expect(`${built}`).not.toContain('layout');
  const cwd = folderWith({
    'built.yaml': built,
    'written.yaml': `outputs: [out]
blocks:
  a: { type: tone_source, frequency: 3000, sample_rate: 48000, samples: 960 }
  b: { type: mixer, frequency: 1000, direction: up }
  c: { type: fir, decimation: 4, taps: { design: kaiser, passband: 5000, stopband: 7000 } }
connections: [a -> b -> c -> out]`,
  });
  const [samples, wanted] = ['built', 'written'].map((name) => {
    const [{ path }] = phasebank(['run', `${name}.yaml`, '--out', name, '--json'], { cwd }).json.outputs;
    return readFloats(join(cwd, path));
  });
  expect(samples).toHaveLength(2 * 240);
  expect(samples).toEqual(wanted);
});

test.for(ENGINES)('blocks are copied, removed, renamed and moved, with undo (%s)', async (engine, context) => {
  const { page } = await openStudio(context, engine, { fragment: `#editor?${new URLSearchParams({ text: CHAIN })}` });
  const editor = editorOn({ page });
  await editor.verdict('Ready to run');

  await editor.block('tone').click();
  await editor.block('half').click({ modifiers: ['Control'] });
  await page.keyboard.press('Control+c');
  await page.keyboard.press('Control+v');
  await soon(editor.links).toContain('tone_2.out -> half_2.in');
  expect(await editor.yaml()).toContain('half_2: { type: downsample, decimation: 2 }');
  await page.keyboard.press('Delete');
  await soon(editor.yaml).toBe(CHAIN);

  await editor.block('half').press('Enter');
  await page.keyboard.press('Delete');
  await soon(editor.links).toEqual([]);
  await page.keyboard.press('Control+z');
  await soon(editor.yaml).toBe(CHAIN);
  await page.keyboard.press('Control+y');
  await soon(editor.yaml).not.toContain('half');
  await editor.button('Undo').click();

  await page.locator('.react-flow__edge').first().press('Enter');
  await page.keyboard.press('Delete');
  await soon(editor.links).toEqual(['half.out -> level.in']);
  await editor.button('Undo').click();
  await editor.block('level').press('Enter');
  await page.keyboard.press('ArrowDown');
  await soon(editor.yaml).toContain('layout:');
  await page.keyboard.press('Control+z');
  await soon(editor.yaml).toBe(CHAIN);

  await editor.block('half').dragTo(page.locator('.canvas'), { targetPosition: { x: 300, y: 60 }, steps: 3 });
  await soon(editor.yaml).toMatch(/\nlayout:\n.*half: \[-?\d+, -\d+\]/s);
  await editor.block('half').click();
  await editor.field('Name').fill('slower');
  await editor.block('tone').click();
  await editor.block('slower').waitFor();
  expect(await editor.yaml()).toMatch(/slower: \{.* # no filter.*tone -> slower -> level.*slower: \[/s);
  await editor.button('Arrange').click();
  await soon(editor.yaml).toBe(CHAIN.replaceAll('half', 'slower'));
});

test.for(ENGINES)('faults stand on their blocks and lines as they are typed (%s)', async (engine, context) => {
  const text = CHAIN.replace('decimation: 2', 'decimation: -2').replace('type: power', 'type: powr');
  const { page } = await openStudio(context, engine, { fragment: `#editor?${new URLSearchParams({ text })}` });
  const editor = editorOn({ page });
  const links = ['half.out -> level.in', 'tone.out -> half.in'];
  await editor.verdict('2 faults');
  expect(await page.locator('.block[data-faulty="true"] > strong').allInnerTexts()).toEqual(['half', 'level']);
  expect(await page.locator('.cm-lintRange-error').allInnerTexts()).toEqual(['-2', 'powr']);
  expect(await editor.label('tone').innerText()).toBe('complex\n48 kS/s');
  expect(await editor.links()).toEqual(links);

  await editor.typeAtEnd('expect: [');
  await page.getByText('The YAML cannot be read').waitFor();
  expect(await editor.links()).toEqual(links);
  await page.keyboard.press('Control+z');
  await editor.verdict('2 faults');

  await page.getByRole('button', { name: /^Line 7/ }).click();
  await page.keyboard.press('Control+Delete');
  await page.keyboard.type('null_s');
  await page.getByRole('option', { name: /^null_sink/ }).click();
  await editor.verdict('1 fault');
  expect(await editor.block('level').innerText()).toContain('null_sink');
});

test.for(ENGINES)(
  'a bundle, a chosen input and a nested flowgraph show what they hold (%s)',
  async (engine, context) => {
    const { page } = await openStudio(context, engine, { fragment: '#editor?path=receivers/polyphase.yaml' });
    const editor = editorOn({ page });
    await editor.verdict('Ready to run');
    expect(await editor.label('in').innerText()).toBe('complex\n12.288 MS/s');
    expect(await editor.label('keep').innerText()).toBe('50 × complex\n256 kS/s');
    await editor.block('filter').click();
    await editor.set('length', '768');
    expect(await editor.yaml()).toMatch(/^ {2}taps: \{ design: .*, length: 768 \}$.*taps: \$taps/ms);
    await page.getByLabel('Input', { exact: true }).selectOption('signals/packet-band.yaml');
    const { streams } = phasebank(['check', 'signals/packet-band.yaml', '--json']).json;
    expect(streams.at(-1).rate).not.toBe(12_288_000);
    await soon(() => editor.label('in').getAttribute('title')).toMatch(
      new RegExp(`at ${streams.at(-1).rate / 1000} kS/s|at ${streams.at(-1).rate / 1e6} MS/s`),
    );

    await editor.go({
      text: 'blocks:\n  band: { type: signals/fdm50.yaml }\n  end: { type: null_sink }\nconnections: [band -> end]',
    });
    await editor.verdict('Ready to run');
    await editor.block('band').dblclick();
    await page.getByRole('heading', { name: 'signals/fdm50.yaml', level: 1 }).waitFor();
    expect(await editor.yaml()).toContain(readFileSync('flowgraphs/signals/fdm50.yaml', 'utf8').split('\n')[2]);
  },
);

test.for(ENGINES)(
  'a watched edge reaches the file only if asked, and a run gives each block its share (%s)',
  async (engine, context) => {
    const { page } = await openStudio(context, engine, { fragment: `#editor?${new URLSearchParams({ text: CHAIN })}` });
    const editor = editorOn({ page });
    await editor.label('half').click();
    await editor.button('Run').click();
    const shares = page.locator('.block-share');
    await soon(() => shares.count()).toBe(3);
    const total = (await shares.allInnerTexts()).reduce((sum, share) => sum + Number.parseFloat(share), 0);
    expect(total).toBeLessThanOrEqual(101.5);
    expect(await editor.yaml()).toBe(CHAIN);

    await page.getByRole('tab', { name: 'Flowgraph' }).click();
    await editor.button('Keep these plots in the file').click();
    await page.getByText('Slider or choices').click();
    await editor.set('choices', '8k, 48k');
    expect(await editor.yaml()).toBe(`${CHAIN}\ncontrols:\n  rate: { choices: [8k, 48k] }\n\nwatch:\n  half: [auto]\n`);

    await page.getByLabel('Find a block').fill('spectrum');
    await page
      .locator('.offer')
      .first()
      .dragTo(page.locator('.canvas'), { targetPosition: { x: 300, y: 60 } });
    await soon(editor.yaml).toMatch(/layout:.*spectrum: \[/s);
  },
);

test('the blocks inside a nested flowgraph add up to its share, and fused blocks have one between them', () => {
  const shares = sharesOf([
    { block: 'rx/a + rx/b', share: 0.25 },
    { block: 'rx/c', share: 0.125 },
    { block: 'deal + dft', share: 0.05 },
  ]);
  const labels = Object.fromEntries([...shares].map(([name, { label }]) => [name, label]));
  expect(labels).toEqual({ rx: '38 %', deal: '5.0 % fused', dft: '5.0 % fused' });
});

test('the canvas draws what it can of a flowgraph with cycles, odd names and malformed blocks', async (context) => {
  const text = `inputs: [twice]
blocks: { constructor: { type: add }, b: word, c: null, 7: { type: gain }, twice: { type: ./none.yaml } }
connections: [7 -> 7, constructor -> b -> constructor, b -> nobody, c.x -> twice]
layout: { 7: [0, 0], gone: [1, 1] }`;
  const { page } = await openStudio(context, 'worker', { fragment: `#editor?${new URLSearchParams({ text })}` });
  await soon(() => page.locator('.verdict').innerText()).toMatch(/faults/);
  const names = await page.locator('.block > strong').allInnerTexts();
  expect(names.sort()).toEqual(['7', 'b', 'c', 'constructor', 'twice']);
  await page.locator('.canvas').press('Control+a');
  await page.keyboard.press('Delete');
  await soon(() => page.locator('.block').count()).toBeLessThan(5);
});
