// Runs small Companion files twice: by GNU Radio's own compiler, and by importing them.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importFlowgraph, runFlowgraph } from '../../index.js';
import { grcYaml } from './grc.js';

export const hasGnuRadio = spawnSync('which', ['grcc']).status === 0;

const TYPES = {
  c: ['complex', Float32Array],
  f: ['float', Float32Array],
  s: ['short', Int16Array],
  b: ['byte', Int8Array],
};

/**
 * A trial is `{ ports, chain, variables, signal }`. `ports` is like `cf>c`: a letter for the type of each input of the
 * chain's first block, and of each output of its last. `signal(n, port)` gives value n of an input, where I and Q take turns.
 */
function partsOf({ ports, chain, variables = {} }, name, folder, side) {
  const [inputs, outputs] = ports.split('>').map((letters) => [...letters]);
  const names = chain.map((_, i) => `${name}_${i}`);
  const blocks = { ...variables, ...Object.fromEntries(chain.map((block, i) => [names[i], block])) };
  const chains = [names.join(' -> ')];
  inputs.forEach((letter, port) => {
    const file = join(folder, `${name}.in${port}`);
    blocks[`${name}_in${port}`] = ['blocks_file_source', { type: TYPES[letter][0], file, repeat: 'False' }];
    chains.push(`${name}_in${port} -> ${names[0]}:${port}`);
  });
  outputs.forEach((letter, port) => {
    const file = join(folder, side, `${name}.out${port}`);
    blocks[`${name}_out${port}`] = ['blocks_file_sink', { type: TYPES[letter][0], file }];
    chains.push(`${names.at(-1)}:${port} -> ${name}_out${port}`);
  });
  return { blocks, chains };
}

function outputsOf({ ports }, name, folder, side) {
  return [...ports.split('>')[1]].map((letter, port) => {
    const bytes = Uint8Array.from(readFileSync(join(folder, side, `${name}.out${port}`)));
    return new TYPES[letter][1](bytes.buffer);
  });
}

function start(program, args, folder) {
  const env = { ...process.env, HOME: folder };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, env, encoding: 'utf8', timeout: 200_000 });
  if (status !== 0) throw new Error(`${program} failed:\n${stdout.slice(-3000)}${stderr}`);
}

/** Runs all the trials as one flowgraph of GNU Radio's. Gives a function that runs one of them here, and has both results. */
export function judged(trials, folder) {
  for (const side of ['theirs', 'ours']) mkdirSync(join(folder, side));
  trials.forEach(({ ports, signal, length }, i) => {
    [...ports.split('>')[0]].forEach((letter, port) => {
      const values = TYPES[letter][1].from({ length: letter === 'c' ? 2 * length : length }, (_, n) =>
        signal(n, port, letter),
      );
      writeFileSync(join(folder, `t${i}.in${port}`), values);
    });
  });
  const parts = trials.map((trial, i) => partsOf(trial, `t${i}`, folder, 'theirs'));
  const all = grcYaml(
    Object.assign({}, ...parts.map(({ blocks }) => blocks)),
    parts.flatMap(({ chains }) => chains),
  );
  writeFileSync(join(folder, 'top.grc'), all);
  start('grcc', ['-o', folder, 'top.grc'], folder);
  start('/usr/bin/python3', ['top.py'], folder);

  return async (trial) => {
    const name = `t${trials.indexOf(trial)}`;
    const { blocks, chains } = partsOf(trial, name, folder, 'ours');
    writeFileSync(join(folder, `${name}.grc`), grcYaml(blocks, chains));
    const { flowgraph, unsupported, notes } = importFlowgraph(join(folder, `${name}.grc`));
    if (unsupported.length > 0) throw new Error(JSON.stringify(unsupported));
    await runFlowgraph(flowgraph);
    return { notes, ours: outputsOf(trial, name, folder, 'ours'), theirs: outputsOf(trial, name, folder, 'theirs') };
  };
}
