import { type Command, Option } from 'commander';
import { PhasebankError } from '../core/errors.js';
import { count } from '../core/values/kinds.js';
import { nodeHost } from '../host/node/index.js';
import { confinedTo } from '../host/node/studio/confined.js';
import { talkToStudio } from '../host/node/studio/engine-process.js';
import { openBrowser } from '../host/node/studio/open-browser.js';
import { serveStudio, studioAssets } from '../host/node/studio/server.js';
import { engineOn } from '../ui/studio/engine/index.js';
import { serve } from '../ui/studio/protocol.js';
import { decode, encode } from '../ui/studio/wire.js';
import { readOptions, repeated } from './options.js';
import { say } from './print.js';
import { blocksIn } from './user-blocks.js';

interface Options {
  readonly port?: string;
  readonly open: boolean;
  readonly export?: string;
  readonly blocks?: string[];
  readonly engine?: boolean;
}

const PORT = { port: count('The port to listen on.', { min: 0, max: 65_535 }).optional() };
/** A page keeps unsaved edits by its origin, so they come back after a restart only on the same port. */
const USUAL_PORT = 7373;

export function define(command: Command): void {
  command
    .argument('[path]', 'the folder to work in, or a flowgraph or recording in it to open', '.')
    .option('--port <number>', `the port on the loopback address; 0 for any (default: ${USUAL_PORT} if it is free)`)
    .option('--no-open', 'print the address, and do not open a browser')
    .option('--export <folder>', 'write the studio there as a static site, which needs no server of ours')
    .option('--blocks <module>', 'a JavaScript module with blocks of your own (repeatable)', repeated)
    .addOption(new Option('--engine').hideHelp())
    .action((path: string, options: Options) => {
      if (options.engine) return runEngine(options);
      return options.export === undefined ? runServer(path, options) : exportSite(options.export, options);
    });
}

async function runServer(path: string, options: Options): Promise<void> {
  const { port } = readOptions(PORT, options);
  const status = nodeHost.stat(path);
  if (!status) throw new PhasebankError(`cannot open ${path}: there is no such file or folder`);
  const folder = nodeHost.resolve(status.kind === 'folder' ? path : nodeHost.dirname(path));
  const modules = (options.blocks ?? []).map((module) => nodeHost.resolve(module));
  // A faulty module is reported here, and not by every engine.
  await blocksIn(modules);

  const words = ['studio', '--engine', ...modules.map((module) => `--blocks=${module}`)];
  const server = await serveStudio(folder, port ?? USUAL_PORT, words).catch((error) => {
    if (port !== undefined) throw error;
    return serveStudio(folder, 0, words);
  });
  const view = /\.(ya?ml|grc)$/i.test(path) ? 'editor' : 'recording';
  const fragment = status.kind === 'folder' ? '' : `#${view}?${new URLSearchParams({ path: nodeHost.basename(path) })}`;
  say(server.address + fragment, `The studio is working in ${folder}. Ctrl-C stops it.`);
  if (options.open) openBrowser(server.address + fragment);
  await new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
  server.close();
}

function runEngine({ blocks }: Options): Promise<void> {
  return talkToStudio(async (send) => {
    const engine = engineOn({ host: confinedTo('.', nodeHost), blocks: await blocksIn(blocks) });
    const { receive, close } = serve(engine, (reply) => send(encode(reply)));
    return { receive: (text) => receive(decode(text)), close };
  });
}

function exportSite(folder: string, { blocks }: Options): void {
  if (blocks)
    throw new PhasebankError('an exported studio cannot load --blocks', { hint: 'Serve it: leave out --export.' });
  for (const name of nodeHost.list(studioAssets())) {
    nodeHost.writeFile(nodeHost.join(folder, name), nodeHost.readBytes(nodeHost.join(studioAssets(), name)));
  }
  say(`Wrote the studio to ${folder}. Put it on any web server, and open its index.html from there.`);
}
