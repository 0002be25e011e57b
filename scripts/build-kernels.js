// Compiles each file in core/kernels/wasm/assembly to WebAssembly, embedded in a typed module in core/kernels/wasm/compiled.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(import.meta.url);
const sources = join(dirname(script), '../core/kernels/wasm/assembly');
const compiled = join(sources, '../compiled');

const FLAGS = [
  ...['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort='],
  ...['--enable', 'simd,threads'],
  ...['--importMemory', '--noExportMemory', '--sharedMemory', '--initialMemory', '1', '--maximumMemory', '65536'],
];

/** The text of a file and of all that it imports. */
function textWithImports(file) {
  const text = readFileSync(file, 'utf8');
  const imports = [...text.matchAll(/from '(\.[^']+)'/g)].map(([, path]) => join(dirname(file), `${path}.ts`));
  return [text, ...imports.map(textWithImports)].join('\n');
}

/** TypeScript signatures of the exported kernels. Every argument is an address or a number. */
function signatures(text) {
  return [...text.matchAll(/^export function (\w+)\(([^)]*)\): (\w+)/gm)].map(([, name, parameters, result]) => {
    const names = [...parameters.replace(/\/\/.*|\/\*.*?\*\//g, '').matchAll(/(\w+):/g)];
    const typed = names.map(([, parameter]) => `${parameter}: number`);
    return `  ${name}(${typed.join(', ')}): ${result === 'void' ? 'void' : 'number'};`;
  });
}

/** V8 optimizes a function whole. Kept apart, only the loops that a run uses are compiled, and each sooner. */
function keepLoopsApart(binaryen) {
  return {
    afterCompile(module) {
      for (let i = 0; i < module.getNumFunctions(); i++) {
        const { name, body } = binaryen.getFunctionInfo(module.getFunctionByIndex(i));
        if (!body || !binaryen.emitText(body).includes('(loop')) continue;
        binaryen.setPassArgument('no-inline', name);
        module.runPasses(['no-inline']);
      }
    },
  };
}

async function compile(file) {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  let binary;
  const { error, stderr } = await asc.main([file, '--baseDir', sources, '--outFile', 'out.wasm', ...FLAGS], {
    transforms: [keepLoopsApart(binaryen)],
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`${file} does not compile:\n${stderr}`);
  return Buffer.from(binary).toString('base64');
}

export async function buildKernels(only = []) {
  mkdirSync(compiled, { recursive: true });
  for (const file of readdirSync(sources).filter((name) => name.endsWith('.ts'))) {
    if (only.length > 0 && !only.includes(file.replace('.ts', ''))) continue;
    const [source, target] = [join(sources, file), join(compiled, file)];
    const hash = createHash('sha256').update(readFileSync(script)).update(textWithImports(source)).digest('hex');
    const header = `// Generated from assembly/${file} (${hash}).`;
    if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) continue;
    const lines = [
      header,
      `import { lazyModule } from '../loader.js';`,
      'export interface Exports {',
      ...signatures(readFileSync(source, 'utf8')),
      '}',
      `export const kernels = /* @__PURE__ */ lazyModule<Exports>('${await compile(file)}');`,
    ];
    writeFileSync(target, `${lines.join('\n')}\n`);
  }
}

if (process.argv[1] === script) await buildKernels(process.argv.slice(2));
