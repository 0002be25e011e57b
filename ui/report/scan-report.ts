import { type ScanResult, signalTable } from '../../api/scan/result.js';
import { plural } from '../../core/values/words.js';
import type { Item, Report } from './model.js';

/** The signals as a table, for the top of a report. */
export function scanReport(result: ScanResult): Report {
  const { recording, signals } = result;
  return {
    title: `Signals in ${recording}`,
    description: `${plural(signals.length, 'signal')} above the noise floor. Each has a numbered box on the waterfall.`,
    sections: [
      {
        title: 'Signals',
        items: signals.length > 0 ? [{ kind: 'table', title: 'In order of time', ...signalTable(result) }] : [],
      },
    ],
  };
}

/** Gives the recording's waterfall a box around each signal. Its time counts from `origin` seconds into the recording. */
export function boxing({ signals }: ScanResult, origin: number): (item: Item) => Item {
  const boxes = signals.map(({ start, duration, centerFrequency, bandwidth }, i) => ({
    x: { min: centerFrequency - bandwidth / 2, max: centerFrequency + bandwidth / 2 },
    y: { min: start - origin, max: start - origin + duration },
    label: String(i + 1),
  }));
  return (item) => (item.kind === 'waterfall' ? { ...item, boxes } : item);
}
