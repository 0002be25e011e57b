import { formatBytes } from '../../../../core/values/words.js';
import { formatValue } from '../../../plots/units.js';
import type { RecordingEntry } from '../../engine/library.js';
import { linkTo } from '../route.js';

const stated = (value: number | null | undefined, unit: string, digits: number) =>
  typeof value === 'number' ? [formatValue({ label: '', unit }, value, digits)] : [];

export const factsOf = ({ centerFrequency, sampleRate, duration }: Omit<RecordingEntry, 'size'>): string[] => [
  ...stated(centerFrequency, 'Hz', 9),
  ...stated(sampleRate, 'S/s', 7),
  ...stated(duration, 's', 3),
];

export function RecordingList({ recordings }: { readonly recordings: readonly RecordingEntry[] }) {
  return (
    <ul className="tiles">
      {recordings.map((recording) => (
        <li key={recording.path} className="tile">
          <a href={linkTo('recording', { path: recording.path })}>{recording.path}</a>
          <span className="soft">{[...factsOf(recording), formatBytes(recording.size)].join(' · ')}</span>
        </li>
      ))}
    </ul>
  );
}
