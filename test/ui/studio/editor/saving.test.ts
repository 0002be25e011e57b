import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { phasebank } from '../../../support/command.js';
import { ENGINES, openStudio } from '../support.js';
import { editorOn, soon } from './support.js';

const SHIPPED = readdirSync('flowgraphs', { recursive: true }).filter((name) => name.endsWith('.yaml'));
const MINE =
  '\ufeff# é\r\nblocks:\n  a: {type: noise_source,   sample_rate: 8k} # why\r\n  b: {type: null_sink}\r\nconnections: [a->b]\r\n';

test.for(ENGINES)(
  'every shipped flowgraph opens, and is saved byte for byte (%s)',
  async (engine, context) => {
    const studio = await openStudio(context, engine, { fragment: '#editor' });
    const editor = editorOn(studio);
    for (const path of SHIPPED) {
      await editor.go({ path });
      await studio.page.getByRole('heading', { name: path, exact: true }).waitFor();
      await studio.page.locator('.block').first().waitFor();
      expect(await editor.saveAs(path.replace('/', '/my-')), path).toEqual(readFileSync(join('flowgraphs', path)));
    }
  },
  300_000,
);

test('a copy of a shipped flowgraph takes along the files that it uses', async (context) => {
  const studio = await openStudio(context, 'node', { fragment: '#editor?path=studies/leakage.yaml' });
  const editor = editorOn(studio);
  await editor.saveAs('mine/leakage.yaml');
  expect(phasebank(['check', 'mine/leakage.yaml'], { cwd: studio.folder }).status).toBe(0);

  await editor.go({ path: 'receivers/polyphase.yaml' });
  await editor.block('deal').waitFor();
  await editor.button('Save as…').click();
  const refusals = { 'top.yaml': 'outside the folder', 'mine/leakage.yaml': 'is there already' };
  for (const [name, refusal] of Object.entries(refusals)) {
    await studio.page.getByLabel('File name').fill(name);
    await studio.page.keyboard.press('Enter');
    await soon(() => studio.page.getByRole('alert').innerText()).toContain(refusal);
  }
  expect(readFileSync(join(studio.folder, 'mine/leakage.yaml'))).toEqual(
    readFileSync('flowgraphs/studies/leakage.yaml'),
  );
});

test('edits keep the rest of a file, outlast a reload and a lost connection, and ask before overwriting', async (context) => {
  const { page, folder } = await openStudio(context, 'node', { files: { 'mine.yaml': MINE } });
  const sockets = [];
  await page.routeWebSocket(/engine/, (socket) => sockets.push(socket) && socket.connectToServer());
  const editor = editorOn({ page, folder });
  const onDisk = () => readFileSync(join(folder, 'mine.yaml'), 'utf8');
  await editor.go({ path: 'mine.yaml' });
  await editor.block('a').click();
  await editor.set('sample_rate', '16k');
  await page.reload();
  await page.getByText('Your unsaved edits were restored.').waitFor();
  await editor.verdict('Ready to run');
  expect(onDisk()).toBe(MINE);

  await Promise.all(sockets.map((socket) => socket.close()));
  await editor.typeAtEnd('# more\n');
  await page.keyboard.press('Control+s');
  const edited = `${MINE.replace('8k', '16k')}# more\r\n`;
  await soon(onDisk).toBe(edited);

  await editor.typeAtEnd('# ours');
  writeFileSync(join(folder, 'mine.yaml'), `${MINE}# theirs`);
  await page.reload();
  await editor.button('Save').click();
  await page.getByText('has changed on disk').waitFor();
  expect(onDisk()).toBe(`${MINE}# theirs`);
  await editor.button('Load it and drop my edits').click();
  await soon(editor.yaml).toContain('# theirs');

  await editor.typeAtEnd(' and ours');
  writeFileSync(join(folder, 'mine.yaml'), MINE);
  await editor.button('Save').click();
  await editor.button('Overwrite it').click();
  await soon(onDisk).toBe(`${MINE}# theirs and ours`);
});

test('a link holds the whole flowgraph, and its text stays text', async (context) => {
  const { page } = await openStudio(context, 'worker', { fragment: '#editor' });
  const editor = editorOn({ page });
  await editor.typeAtEnd('description: "<img src=x> & 100 % é"\nblocks:\n  a: { type: "<b>x</b>" }');
  const text = await editor.yaml();
  await editor.button('Link…').click();
  await page.goto(await page.getByLabel('Link', { exact: true }).inputValue());
  await page.getByRole('heading', { name: 'Untitled, from a link' }).waitFor();
  expect(await editor.yaml()).toBe(text);
  expect(await editor.block('a').innerText()).toContain('<b>x</b>');

  await editor.button('Open…').click();
  await page.getByRole('region', { name: 'Unsaved edits' }).getByRole('link').click();
  await page.getByText('Your unsaved edits were restored.').waitFor();
  expect(await editor.yaml()).toBe(text);

  await editor.saveAs('kept.yaml');
  await page.reload();
  await soon(editor.yaml).toBe(text);
});

test('a GNU Radio Companion file opens as a new flowgraph, and stays as it was', async (context) => {
  const grc = `options: { parameters: { id: top } }
blocks:
  - { name: source, id: analog_sig_source_x, parameters: { type: complex, samp_rate: '32000', freq: '1000', amp: '1', offset: '0', phase: '0', waveform: analog.GR_COS_WAVE } }
  - { name: sink, id: blocks_null_sink, parameters: { type: complex, vlen: '1', num_inputs: '1' } }
connections: [[source, '0', sink, '0']]
metadata: { file_format: 1 }
`;
  const studio = await openStudio(context, 'node', { files: { 'top.grc': grc }, fragment: '#editor?path=top.grc' });
  const editor = editorOn(studio);
  expect(await editor.label('source').innerText()).toBe('complex\n32 kS/s');
  expect(`${await editor.saveAs('top.yaml')}`).toContain('tone_source');
  expect(readFileSync(join(studio.folder, 'top.grc'), 'utf8')).toBe(grc);
});
