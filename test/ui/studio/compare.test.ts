import { expect, test } from 'vitest';
import { card, colouredPixels } from '../report/browser.js';
import { dropFiles, ENGINES, openStudio } from './support.js';

const bank = (description, blocks, chain) => `version: 1
description: ${description}
inputs: [in]
outputs: [out]
default_input: hiss.yaml
blocks:
${blocks.map((block) => `  ${block}`).join('\n')}
connections:
  - in -> ${chain} -> out
`;
const FILTER = 'taps: { design: kaiser, passband: 2k, stopband: 6k, length: 64 }, decimation: 8';
const mixers = (...more) => ['mix: { type: mixer, frequency: [0, 8k, 16k] }', `low: { type: fir, ${FILTER} }`, ...more];
const FILES = {
  'hiss.yaml': `version: 1
outputs: [out]
blocks:
  hiss: { type: noise_source, sample_rate: 64k, samples: 8192 }
connections:
  - hiss -> out
`,
  'mixers.yaml': bank('Mixers', mixers(), 'mix -> low'),
  'louder.yaml': bank('<i>Louder</i>', mixers('up: { type: gain, gain: 1.1 }'), 'mix -> low -> up'),
};

test.for(ENGINES)('flowgraphs are compared and derived on the %s engine', async (engine, context) => {
  const { page } = await openStudio(context, engine, { fragment: '#compare?path=mixers.yaml' });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const row = (name) => page.locator(`.report tr:has(td:text-is("${name}"))`).first().innerText();
  await page.getByText('Examples').waitFor();
  await dropFiles(page, FILES);
  await page.getByLabel('Flowgraph B').selectOption('louder.yaml');
  await press('Compare');
  await page.locator('.verdict.bad').waitFor();
  // A gain of 1.1 leaves a difference of a tenth.
  expect(await row('louder')).toMatch(/[-−]20\.0 dB/);
  expect(await card(page, 'louder').locator('figcaption').innerText()).toBe('<i>Louder</i>');
  expect(await card(page, 'louder').locator('.node .name').allTextContents()).toEqual([
    'input',
    'mix',
    'low',
    'up',
    'out',
  ]);
  await expect.poll(async () => Math.min(...(await colouredPixels(page)))).toBeGreaterThan(0);

  await page.getByLabel('Take out delay').check();
  await press('Compare');
  await page.locator('.verdict.good').waitFor();

  await page.getByLabel('Quality').click();
  await page.getByLabel('Pass band').fill('2 kHz');
  await page.getByLabel('Stop band').fill('1 kHz');
  await press('Compare');
  expect(await page.getByRole('alert').innerText()).toMatch(/stop ?band/);
  await page.getByLabel('Stop band').fill('6 kHz');
  await page.getByLabel('Rejection').fill('200 dB');
  await press('Compare');
  await page.getByRole('heading', { name: 'Response', exact: true }).waitFor();
  expect(await page.locator('.verdict.bad').count()).toBe(1);

  await page.getByLabel('Derivation').click();
  await press('Derive');
  await page.getByRole('heading', { name: /^Step 3/ }).waitFor();
  expect(await page.locator('.verdict.good').count()).toBe(1);
});
