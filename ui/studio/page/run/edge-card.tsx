import { useEffect, useId, useRef } from 'react';
import { animationFrameScheduler, auditTime, fromEvent, merge } from 'rxjs';
import type { PlotKind } from '../../../../core/flowgraph/skeleton.js';
import { formatHertz, formatRate, plural } from '../../../../core/values/words.js';
import { prefersDark } from '../../../plots/dom.js';
import type { Frame, Plot } from '../../engine/run/messages.js';
import type { EdgeHistory } from './edge-history.js';
import { LIVE_PLOTS, SteadyRange } from './live-plots.js';
import { useLatest } from './use-latest.js';

interface EdgeCardProps {
  readonly edge: string;
  readonly history: EdgeHistory;
  readonly kinds: readonly PlotKind[];
  readonly isRunning: boolean;
  onKinds(kinds: PlotKind[] | undefined): void;
  onChannel(position: number): void;
}

/** What changes seldom, and so is all that the card is drawn again for. */
function outlineOf(frame?: Frame | string): string {
  if (typeof frame !== 'object') return String(frame);
  const { type, rate, channels, channel, offered, plots } = frame;
  return JSON.stringify([type, rate, channels, channel, offered, plots]);
}

/** The plots of one edge. */
export function EdgeCard({ edge, history, kinds, isRunning, onKinds, onChannel }: EdgeCardProps) {
  useLatest(history.latest, outlineOf);
  const menu = useId();
  const anchorName = `--${menu.replace(/\W/g, '')}`;
  const latest = history.latest.value;
  const frame = typeof latest === 'object' ? latest : undefined;
  const asked = frame?.offered.filter((plot) => kinds.includes(plot)) ?? [];
  const plots = kinds.includes('auto') || asked.length === 0 ? (frame?.plots ?? []) : asked;
  const toggle = (plot: Plot) => {
    const chosen = frame?.offered.filter((each) => plots.includes(each) !== (each === plot));
    onKinds(chosen?.length ? chosen : undefined);
  };
  const isBundle = !!frame && frame.channels > 1 && frame.type !== 'packets';
  // The powers of a left and a right say little.
  const hasPowers = isBundle && (frame.channels > 2 || frame.type !== 'real');
  const drawn = [...(hasPowers ? ['powers' as const] : []), ...plots.filter((plot) => plot !== 'sound')];
  const room = Math.max(isBundle ? 1.4 : 1, drawn.length);
  return (
    <section className="edge-card" aria-label={`Edge ${edge}`} style={{ flex: `${room} 1 ${250 * room}px` }}>
      <header>
        <h3>{edge}</h3>
        {frame && frame.type !== 'packets' && (
          <span className="soft">
            {isBundle && `${frame.channels} × `}
            {formatRate(frame.rate, 6)}
          </span>
        )}
        {isBundle && <ChannelStepper frame={frame} onChannel={onChannel} />}
        <span className="edge-gap" />
        {frame && frame.offered.length > 1 && (
          <>
            <button type="button" popoverTarget={menu} style={{ anchorName }}>
              Plots ▾
            </button>
            <div id={menu} popover="auto" className="plot-kinds" style={{ positionAnchor: anchorName }}>
              {frame.offered.map((plot) => (
                <label key={plot}>
                  <input type="checkbox" checked={plots.includes(plot)} onChange={() => toggle(plot)} /> {plot}
                </label>
              ))}
            </div>
          </>
        )}
        <button type="button" aria-label={`Stop watching ${edge}`} onClick={() => onKinds(undefined)}>
          ×
        </button>
      </header>
      <div className="edge-plots">
        {typeof latest === 'string' && <p className="run-note run-bad">{latest}</p>}
        {!latest && (
          <p className="run-note">{isRunning ? 'Waiting for samples…' : 'Run the flowgraph to see this edge.'}</p>
        )}
        {frame && drawn.length === 0 && <p className="run-note">It is heard when the pace is real time.</p>}
        {drawn.map((plot) =>
          plot === 'packets' ? (
            <PacketList key={plot} history={history} />
          ) : (
            <LivePlot key={plot} plot={plot} history={history} onChannel={onChannel} />
          ),
        )}
      </div>
    </section>
  );
}

function ChannelStepper({
  frame: { channel, channels },
  onChannel,
}: { frame: Frame } & Pick<EdgeCardProps, 'onChannel'>) {
  const step = (by: number) => onChannel((channel.position + by + channels) % channels);
  return (
    <span className="channel-stepper">
      <button type="button" aria-label="Previous channel" onClick={() => step(-1)}>
        ‹
      </button>
      <output aria-label="Channel">
        {channel.index} at {formatHertz(channel.frequency)}
      </output>
      <button type="button" aria-label="Next channel" onClick={() => step(1)}>
        ›
      </button>
    </span>
  );
}

type LivePlotProps = { plot: keyof typeof LIVE_PLOTS } & Pick<EdgeCardProps, 'history' | 'onChannel'>;

/** Frames go straight to the canvas, and a page that falls behind draws only the newest. */
function LivePlot({ plot, history, onChannel }: LivePlotProps) {
  const [area, words] = [useRef<HTMLDivElement>(null), useRef<HTMLOutputElement>(null)];
  const picked = useRef(onChannel);
  picked.current = onChannel;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the others are refs
  useEffect(() => {
    const [host, output] = [area.current, words.current];
    if (!host || !output) return undefined;
    const canvas = {
      host,
      history,
      range: new SteadyRange(),
      onChannel: (position: number) => picked.current(position),
    };
    const drawing = merge(history.latest, fromEvent(prefersDark, 'change'))
      .pipe(auditTime(0, animationFrameScheduler))
      .subscribe(() => {
        const frame = history.latest.value;
        host.querySelector('.empty')?.remove();
        if (typeof frame === 'object') output.value = LIVE_PLOTS[plot](frame, canvas) ?? 'no samples yet';
      });
    return () => drawing.unsubscribe();
  }, [plot, history]);
  return (
    <figure aria-label={plot} className={`live-${plot}`}>
      <figcaption>
        {plot === 'powers' ? 'power of each channel' : plot} <output ref={words} aria-live="off" />
      </figcaption>
      <div ref={area} className="fitted" />
    </figure>
  );
}

function PacketList({ history }: Pick<EdgeCardProps, 'history'>) {
  const count = useLatest(history.latest, (frame) => (typeof frame === 'object' && frame.packets?.count) || 0);
  return (
    <figure aria-label="packets">
      <figcaption>
        <output aria-live="off">{plural(count, 'packet')}</output>
        {count > 1 && ', the newest first'}
      </figcaption>
      <ol className="packet-list">
        {history.lines.toReversed().map(({ id, text }) => (
          <li key={id}>{text}</li>
        ))}
      </ol>
    </figure>
  );
}
