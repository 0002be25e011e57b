import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const DRIVER = fileURLToPath(new URL('gnuradio-banks.py', import.meta.url));
const LOOPS = fileURLToPath(new URL('gnuradio-loops.py', import.meta.url));
const FM = fileURLToPath(new URL('gnuradio-fm.py', import.meta.url));
/** A distribution's GNU Radio belongs to the system's Python, which may not be the first on the path. */
const PYTHONS = ['python3', '/usr/bin/python3'];
const PRINT_VERSION = 'from gnuradio import gr; print(gr.version())';

/** GNU Radio's version, its receivers and its loops, or undefined if it is not installed. */
export function findGnuRadio() {
  for (const python of PYTHONS) {
    const { status, stdout } = spawnSync(python, ['-c', PRINT_VERSION], { encoding: 'utf8' });
    if (status !== 0) continue;
    const receiver = (name, kind, firstFrameEnd) => ({
      name,
      firstFrameEnd,
      supports: ({ side, format }) => side === 'receiver' && format === 'cf32',
      command: ({ paths, step, channels, tapsFile }, input, output) => [
        ...[python, DRIVER, kind, `${paths}`, `${step}`, channels.join(), tapsFile, input],
        ...(output ? [output] : []),
      ],
    });
    return {
      version: stdout.trim(),
      channelizer: receiver('pfb_channelizer_ccf', 'pfb', ({ step }) => step - 1),
      loops: (input) => [python, LOOPS, input],
      fm: (...words) => [python, FM, ...words],
      mixers: receiver('freq_xlating_fir_filter_ccf', 'xlating', () => 0),
    };
  }
  return undefined;
}
