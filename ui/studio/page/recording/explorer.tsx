// An open recording: its waterfall, the signals in it, and the tuner.
import { useCallback, useEffect, useState } from 'react';
import type { RecordingInfo } from '../../../../api/info.js';
import type { ScanResult } from '../../../../api/scan/result.js';
import { formatDecibels } from '../../../../core/values/words.js';
import { RAMP } from '../../../plots/waterfall.js';
import type { NamedRecording } from '../../engine/recordings.js';
import type { Region } from '../../engine/spectrogram.js';
import { Failure, useJob } from '../job.js';
import { both, clippedTo, isEmpty, keptIn, regionAround, zoomed } from './region.js';
import { SignalList } from './signal-list.js';
import { Tuner } from './tuner.js';
import { useSpectrogram } from './use-spectrogram.js';
import { Waterfall } from './waterfall.js';

/** A scan reads every sample, so a recording with more than these is scanned only when the user asks. */
const MOST_SCANNED_UNASKED = 1e8;
/** The closest view, in samples and as a share of the rate. */
const CLOSEST = { samples: 64, band: 1e-4 };

interface Props {
  readonly recording: NamedRecording;
  readonly info: RecordingInfo;
  readonly whole: Region;
}

export function Explorer({ recording, info, whole }: Props) {
  const [view, setView] = useState(whole);
  const [selection, setSelection] = useState<Region>();
  const { spectrogram, isStale, error } = useSpectrogram(recording, view);
  const { start, ...scan } = useJob<ScanResult>();
  const find = useCallback(() => start((engine) => engine.call('scanRecording', recording)), [start, recording]);
  useEffect(() => {
    if ((info.samples ?? 0) * info.channels <= MOST_SCANNED_UNASKED) find();
  }, [info, find]);

  const rate = info.sampleRate ?? 1;
  const changeView = useCallback(
    (change: (view: Region) => Region) =>
      setView((before) =>
        keptIn(whole, change(before), { time: CLOSEST.samples / rate, frequency: CLOSEST.band * rate }),
      ),
    [whole, rate],
  );
  function select(region?: Region): void {
    const inside = region && clippedTo(whole, region);
    if (!inside || !isEmpty(inside)) setSelection(inside);
  }
  const zooms: Record<string, ((view: Region) => Region) | undefined> = {
    'Zoom in': (before) => zoomed(before, both(0.5)),
    'Zoom out': (before) => zoomed(before, both(2)),
    'Zoom to selection': selection && (() => zoomed(selection, both(1.5))),
    'Show all': () => whole,
  };
  const signals = scan.result?.signals.filter(({ channel = 0 }) => channel === 0);

  return (
    <div className="explorer">
      <section>
        <div className="explorer-bar">
          {Object.entries(zooms).map(([title, change]) => (
            <button key={title} type="button" disabled={!change} onClick={() => change && changeView(change)}>
              {title}
            </button>
          ))}
          <span className="soft">
            {spectrogram && spectrogram.coverage < 1
              ? `Drawn from ${Number((100 * spectrogram.coverage).toPrecision(2))} % of the samples: zoom in for bursts.`
              : 'Scroll to zoom, also on one axis. Shift-drag moves.'}
          </span>
          {spectrogram && (
            <span className="explorer-scale soft">
              {formatDecibels(spectrogram.level.min, 0)} <i style={{ background: RAMP }} />{' '}
              {formatDecibels(spectrogram.level.max, 0)}
            </span>
          )}
        </div>
        <Failure error={error} />
        <Waterfall
          {...{ view, spectrogram, isStale, selection }}
          signals={signals ?? []}
          onView={changeView}
          onSelect={select}
        />
      </section>
      <aside>
        <h2>Tune</h2>
        {selection ? (
          <Tuner recording={recording} region={selection} onChange={select} />
        ) : (
          <p className="soft">Drag over a signal, or click its box, to hear it, save it or make a flowgraph of it.</p>
        )}
        <h2>Signals</h2>
        <Failure error={scan.error} />
        {signals ? (
          <SignalList
            signals={signals}
            onPick={(signal) => {
              const region = regionAround(signal);
              select(region);
              if (isEmpty(clippedTo(view, region))) changeView(() => zoomed(region, both(3)));
            }}
          />
        ) : (
          <div className="tuner-actions">
            {scan.isBusy && <progress aria-label="Scanning" />}
            <button type="button" onClick={scan.isBusy ? scan.stop : find}>
              {scan.isBusy ? 'Stop scanning' : 'Find signals'}
            </button>
          </div>
        )}
      </aside>
    </div>
  );
}
