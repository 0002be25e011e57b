import type { FoundSignal } from '../../../../api/scan/result.js';
import { formatCount, formatDecibels, formatHertz, formatSeconds } from '../../../../core/values/words.js';

const MOST_ROWS = 500;

export function SignalList({
  signals,
  onPick,
}: {
  readonly signals: readonly FoundSignal[];
  onPick(signal: FoundSignal): void;
}) {
  if (signals.length === 0) return <p className="soft">Nothing stands out from the noise.</p>;
  const rows = signals.slice(0, MOST_ROWS).map((signal, i) => ({ signal, number: i + 1 }));
  return (
    <div className="signal-list">
      <table>
        <thead>
          <tr>
            {['', 'Centre', 'Width', 'Start', 'SNR'].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ signal, number }) => (
            <tr key={number} onClick={() => onPick(signal)}>
              <td>
                <button type="button" aria-label={`Tune to signal ${number}`}>
                  {number}
                </button>
              </td>
              <td>{formatHertz(100 * Math.round(signal.centerFrequency / 100), 7)}</td>
              <td>{formatHertz(signal.bandwidth, 3)}</td>
              <td>{signal.kind === 'steady' ? 'steady' : formatSeconds(signal.start)}</td>
              <td>{formatDecibels(signal.snrDb, 0)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {signals.length > MOST_ROWS && (
        <p className="soft">{`The first ${MOST_ROWS} of ${formatCount(signals.length)}.`}</p>
      )}
    </div>
  );
}
