// What a program can depend on, as a list of facts. A later release may add facts, and must keep every earlier one.
// To record a release: node test/release/surface.js BUILT_CHECKOUT > test/release/COMMIT/surface.json
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const STORED = fileURLToPath(new URL('c018c17/stored', import.meta.url));
const DESIGNS = ['auto', 'remez', 'kaiser', 'analyser', 'separator', 'reconstruction', 'rrc'];
const COMMANDS = ['run', 'check', 'compare', 'channelize', 'info', 'derive', 'sweep', 'merge', 'blocks', 'graph'];
const RECEIVERS = 'receivers/mixer-bank.yaml receivers/polyphase.yaml --set symbols=200 --set channels=-1..1';

/** Run in this order, in a copy of the stored files. */
const USES = {
  run: 'run study.yaml --out ran',
  'run, failing': 'run study.yaml --set amplitude=0.001',
  'run, bad input': 'run study.yaml --set amplitude=loud',
  check: 'check receivers/polyphase.yaml',
  graph: 'graph study.yaml',
  blocks: 'blocks',
  'blocks, one': 'blocks fir',
  info: 'info tones.sigmf-meta',
  compare: `compare ${RECEIVERS} --out compared`,
  'compare, different': 'compare receiver.yaml louder.yaml --input tones.sigmf-meta',
  'compare, break-even': 'compare receiver.yaml receiver.yaml --input tones.sigmf-meta --break-even',
  design: 'design remez --sample-rate 48k --passband 4k --stopband 6k --attenuation 50 --bits 14',
  'design, pulse': 'design rrc --sample-rate 8k --symbol-rate 2k --rolloff 0.35',
  derive: 'derive mixers.yaml --input tones.sigmf-meta --out derived',
  channelize: 'channelize tones.sigmf-meta --spacing 2k --out split',
  'channelize, survey': 'channelize tones.sigmf-meta --spacing 2k --survey',
  'channelize, shard': 'channelize tones.sigmf-meta --spacing 2k --out part --shard 0/2',
  sweep: 'sweep study.yaml --vary amplitude=1,2 --out swept',
  'merge, sweep': 'merge sweep-shards',
  'merge, channelize': 'merge channel-shards',
};

function command(root, words, cwd) {
  const options = { cwd, maxBuffer: 1 << 28 };
  return new Promise((done) => {
    execFile(process.execPath, [join(root, 'dist/cli/main.js'), ...words], options, (error, stdout) =>
      done({ status: error?.code ?? 0, stdout }),
    );
  });
}

/** `a.b[].c: number` for each field that has a value. */
function fieldsOf(value, path = '') {
  if (value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
}

function membersOf(value) {
  const own = (object) => Object.getOwnPropertyNames(object ?? {});
  const members = typeof value === 'function' ? [...own(value), ...own(value.prototype)] : Object.keys(value);
  return members.filter((name) => !['length', 'name', 'prototype', 'constructor'].includes(name));
}

export async function exportsOf(root) {
  const facts = [];
  for (const entry of ['index', 'browser']) {
    const api = await import(pathToFileURL(join(root, `dist/lib/${entry}.js`)).href);
    for (const [name, value] of Object.entries(api)) {
      facts.push(`${entry} ${name}: ${typeof value}`, ...membersOf(value).map((key) => `${entry} ${name}.${key}`));
    }
  }
  return facts;
}

export async function parametersOf(root) {
  const { blocks } = JSON.parse((await command(root, ['blocks', '--json'])).stdout);
  return blocks.flatMap(({ type, inputs, outputs, parameters }) => [
    ...inputs.map(({ name }) => `${type} input ${name}`),
    ...outputs.map(({ name }) => `${type} output ${name}`),
    ...parameters.flatMap(({ name, required, default: fallback, forms }) => [
      `${type}.${name}`,
      ...(required ? [] : [`${type}.${name} is optional`]),
      ...(fallback === undefined || fallback === null ? [] : [`${type}.${name} = ${JSON.stringify(fallback)}`]),
      ...forms.flatMap((form) => form.keys.map((key) => `${name} ${form.name} ${key.name}`)),
    ]),
  ]);
}

export async function flagsOf(root) {
  const facts = [];
  for (const name of [...COMMANDS, ...DESIGNS.map((design) => `design ${design}`)]) {
    const { stdout } = await command(root, [...name.split(' '), '--help']);
    for (const [, flag, value] of stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)( [<[])?/gm)) {
      facts.push(`${name} ${flag}${value ? ' VALUE' : ''}`);
    }
  }
  return facts;
}

export async function jsonFieldsOf(root) {
  const folder = mkdtempSync(join(tmpdir(), 'phasebank-'));
  const facts = [];
  try {
    cpSync(STORED, folder, { recursive: true });
    for (const [name, line] of Object.entries(USES)) {
      const { status, stdout } = await command(root, [...line.split(' '), '--json'], folder);
      // Whether two measured curves cross depends on the machine.
      const fields = fieldsOf(JSON.parse(stdout)).filter((field) => !field.includes('.measured.'));
      facts.push(`${name} exits ${status}`, ...fields.map((field) => `${name} ${field}`));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return facts;
}

export const SURFACE = { exports: exportsOf, parameters: parametersOf, flags: flagsOf, json: jsonFieldsOf };

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const surface = {};
  for (const [name, find] of Object.entries(SURFACE))
    surface[name] = [...new Set(await find(resolve(process.argv[2])))];
  console.log(JSON.stringify(surface, null, 2));
}
