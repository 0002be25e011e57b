import { run } from './processes.js';

const REPORT_PEAK = `process.on('exit', () => process.stderr.write('peak ' + process.resourceUsage().maxRSS))`;

/** The most resident memory that a Node command reaches, in MB. */
export function peakMegabytes([node, ...parameters]) {
  const { stderr } = run([node, '--import', `data:text/javascript,${REPORT_PEAK}`, ...parameters]);
  return (Number(/peak (\d+)$/.exec(stderr)[1]) * 1024) / 1e6;
}
