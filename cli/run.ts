import type { Command } from 'commander';
import type { Findings } from '../api/run/experiment.js';
import { packetLine } from '../api/run/packet-line.js';
import { measurementsOf } from '../api/run/result.js';
import { type RunWatcher, startWatched } from '../api/run/run.js';
import { shownPath } from '../api/shipped.js';
import type { Flowgraph } from '../core/flowgraph/load.js';
import { carriesPackets, type Packet } from '../core/stream/packets.js';
import { formatSeconds, listOf } from '../core/values/words.js';
import { packetJson } from '../formats/packets/lines.js';
import type { Format } from '../formats/table.js';
import {
  addEngineOptions,
  addFlowgraphOptions,
  type EngineOptions,
  engineSettings,
  FLOWGRAPH_HELP,
  type FlowgraphOptions,
  flowgraphOptions,
  repeated,
} from './options.js';
import { say, sayJson } from './print.js';
import { addReportOption, openRunReport, type ReportOptions, reportNotice } from './report-option.js';
import { checksTable, filesTable, profileTable, resultsTable } from './summary.js';
import { supervisedFrom, wasInterrupted } from './supervise.js';

interface Options extends FlowgraphOptions, EngineOptions, ReportOptions {
  readonly out?: string;
  readonly outFormat?: Format;
  readonly change?: string[];
}

export function define(command: Command): void {
  command
    .argument('<flowgraph>', FLOWGRAPH_HELP)
    .option(
      '--out <folder>',
      'write the ports in "outputs:" there as SigMF, named <output>_<channel>, or as <output>.jsonl if they carry ' +
        'packets (file sinks keep their own paths); --out - sends them to standard output',
    )
    .option('--out-format <format>', 'how --out stores samples, such as wav or s16; by default sigmf')
    .option(
      '--change <time: name=value>',
      'set a variable during the run, as in "0.5 s: station=101.1M" (repeatable)',
      repeated,
    );
  addReportOption(addEngineOptions(addFlowgraphOptions(command))).action(run);
}

async function run(path: string, options: Options): Promise<void> {
  const given = {
    ...engineSettings(options),
    ...(await flowgraphOptions(options)),
    out: options.out,
    outFormat: options.outFormat,
  };
  let ran: Pick<Flowgraph, 'path' | 'outputs'> = { path, outputs: [] };
  let sampleOutputs: string[] = [];
  const onPacket = (packet: Packet, output: string) => {
    if (!options.json) say(packetLine(packet, ran.outputs.length > 1 ? output : undefined));
  };
  const result = await supervisedFrom((hooks, start) => {
    const watch: RunWatcher = async (setup, { flowgraph, plan }) => {
      ran = flowgraph;
      sampleOutputs = plan.blocks
        .filter(({ role, inputEdges }) => role === 'drain' && !carriesPackets(inputEdges[0].spec))
        .map(({ name }) => name);
      const report = await openRunReport(options.report, setup, plan, options.blocks);
      start();
      const write = (findings: Findings) => {
        report?.write(findings);
        if (findings.status === 'interrupted' && !options.json) showSoFar(findings, options);
      };
      return { observe: report?.observe, write };
    };
    return startWatched(path, { ...given, ...hooks, onPacket, changes: options.change }, watch).done;
  });
  const interrupted = wasInterrupted({ status: result.status, files: result.outputs });
  if (!result.ok && !interrupted) process.exitCode = 1;

  if (options.json) {
    sayJson({ ...result, packets: result.packets.map(packetJson) });
  } else if (!interrupted) {
    say(`Ran ${shownPath(ran.path)} in ${formatSeconds(result.seconds)}.`, '', profileTable(result));
    if (result.changes.length > 0) say('', 'Changes:', ...result.changes.map(({ text }) => `  ${text}`));
    if (result.outputs.length > 0) say('', filesTable(result.outputs));
    if (Object.keys(result.results).length > 0) say('', resultsTable(result));
    if (result.expectations.length > 0) say('', checksTable(result.expectations));
    if (sampleOutputs.length > 0 && options.out === undefined) {
      say('', `To keep the samples of ${listOf(sampleOutputs.map((port) => `"${port}"`))}, add --out FOLDER.`);
    }
    if (options.report !== undefined) say('', ...reportNotice(options));
  }
}

/** After Ctrl-C, or the loss of a live source. */
function showSoFar(findings: Findings, options: ReportOptions): void {
  if (Object.keys(findings.results).length > 0) say('Results so far:', '', resultsTable(measurementsOf(findings)), '');
  if (options.report !== undefined) say(...reportNotice(options));
}
