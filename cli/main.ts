import { Command, CommanderError } from 'commander';
import { faultsOf } from '../api/faults.js';
import { messageOf, PhasebankError } from '../core/errors.js';
import { useNode } from '../host/node/index.js';
import manifest from '../package.json' with { type: 'json' };
import { complain, refuse } from './print.js';

interface Entry {
  readonly summary: string;
  /** Only the command that is asked for is loaded. */
  load(): Promise<{ define(command: Command): void }>;
}

const COMMANDS: Record<string, Entry> = {
  studio: { summary: 'Draw, run and watch flowgraphs in a browser', load: () => import('./studio.js') },
  run: { summary: 'Run a flowgraph', load: () => import('./run.js') },
  check: { summary: "Check a flowgraph, and show each edge's type and rate", load: () => import('./check.js') },
  compare: {
    summary: 'Show that flowgraphs give the same samples, and what each costs',
    load: () => import('./compare.js'),
  },
  channelize: { summary: 'Split a recording into channels, asked for in Hz', load: () => import('./channelize.js') },
  listen: { summary: 'Turn channels into audio: FM, AM, SSB or CW', load: () => import('./listen.js') },
  scan: { summary: 'Find the signals in a recording, and cut them out', load: () => import('./scan.js') },
  info: { summary: 'Show what a recording is, and where each fact came from', load: () => import('./info.js') },
  design: { summary: 'Design a filter, and measure it', load: () => import('./design.js') },
  derive: { summary: 'Rewrite a mixer bank, step by step, as a polyphase bank', load: () => import('./derive.js') },
  sweep: { summary: 'Run a flowgraph over a grid of variables', load: () => import('./sweep.js') },
  merge: { summary: 'Join the shards of a sweep or of a split recording', load: () => import('./merge.js') },
  import: { summary: 'Turn a GNU Radio Companion file into a flowgraph', load: () => import('./import.js') },
  blocks: { summary: 'List the blocks, or explain one', load: () => import('./blocks.js') },
  backends: { summary: 'Show which backends this machine has, or build native', load: () => import('./backends.js') },
  graph: { summary: 'Print a flowgraph as a Mermaid diagram', load: () => import('./graph.js') },
};

const EPILOGUE = `
Try:
  phasebank compare receivers/mixer-bank.yaml receivers/polyphase.yaml

Exit codes: 0 done; 1 a check, comparison or filter specification was not met; 2 bad input or a failed read or write.`;

async function main(words: string[]): Promise<void> {
  useNode();
  const program = new Command('phasebank')
    .description('Polyphase receivers and transmitters, and the dataflow graphs around them.')
    .version(manifest.version)
    .addHelpText('after', EPILOGUE)
    .showHelpAfterError('(add --help for the options)')
    .exitOverride();
  const asked = words[0] === 'help' ? words[1] : words[0];
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name === asked || !Object.hasOwn(COMMANDS, asked ?? '')) (await load()).define(command);
  }
  await program.parseAsync(words, { from: 'user' });
}

function fail(cause: unknown): void {
  if (cause instanceof CommanderError) {
    process.exitCode = cause.exitCode === 0 ? 0 : 2;
    return;
  }
  const error = cause instanceof PhasebankError ? cause : new PhasebankError(messageOf(cause), { cause });
  refuse(faultsOf(error), process.argv.includes('--json') ? {} : undefined);
  if (process.env.PHASEBANK_DEBUG) console.error(error);
}

// A reader that has seen enough, such as `head`, is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  complain(`error: cannot write to standard output: ${error.message}`);
  process.exitCode = 2;
});

// Only a user's own block can cause these two: one that waits for nothing, or throws from a timer.
const stalled = () =>
  fail(new PhasebankError('the run cannot go on: a block is waiting, and nothing is left to wake it'));
process.once('beforeExit', stalled);
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

main(process.argv.slice(2))
  .catch(fail)
  .finally(() => process.off('beforeExit', stalled));
