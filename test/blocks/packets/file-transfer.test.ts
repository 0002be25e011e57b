import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { from } from 'rxjs';
import { expect, test } from 'vitest';
import { fileReceiver, fileSender, run } from '../../../index.js';
import { packetsOf, seededBytes } from '../../support/bits.js';
import { folderWith } from '../../support/command.js';

async function transfer(contents, channel) {
  const folder = folderWith({ sent: contents, copy: 'earlier' });
  const packets = await packetsOf(fileSender({ path: join(folder, 'sent'), size: 100 }));
  const warnings = [];
  const sink = from(channel(packets)).pipe(fileReceiver({ path: join(folder, 'copy'), name: 'file' }));
  const { results, files } = await run(sink, { warn: (message) => warnings.push(message) });
  return { ...results.file, files, warnings: warnings.join('\n'), copy: readFileSync(join(folder, 'copy')) };
}

test.each([0, 1, 300, 1234])('%i bytes arrive whole from packets that are reversed and repeated', async (length) => {
  const contents = seededBytes(length);
  const { copy, intact, warnings } = await transfer(contents, (packets) => [...packets.toReversed(), ...packets]);
  expect([copy, intact.value, warnings]).toEqual([contents, 1, '']);
});

test('missing packets are named, the rest is kept, and no earlier file is replaced', async () => {
  const contents = seededBytes(1000);
  const lossy = (packets) => packets.filter((_, n) => ![0, 3, 4, 5, 9].includes(n));
  const { copy, intact, missing, warnings, files } = await transfer(contents, lossy);
  expect([String(copy), intact.value, missing.value]).toEqual(['earlier', 0, 5]);
  expect(warnings).toMatch('5 of its 10 packets did not come (0, 3 to 5 and 9)');
  expect(readFileSync(files[0].path).subarray(600)).toEqual(contents.subarray(600, 900));
});

test('a changed byte fails the check, and other packets are left out', async () => {
  const { intact, warnings } = await transfer(seededBytes(1000), (packets) => {
    packets[2].bytes[50] ^= 1;
    return [{ bytes: seededBytes(40) }, ...packets];
  });
  expect(intact).toMatchObject({ value: 0, problem: expect.stringMatching('fails its check') });
  expect(warnings).toMatch('left out 1 packet');
});
