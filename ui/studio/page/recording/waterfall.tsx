// A spectrogram that zooms and moves, and on which a region can be marked.
import { type KeyboardEvent, type PointerEvent, useEffect, useRef, useState } from 'react';
import type { FoundSignal } from '../../../../api/scan/result.js';
import { formatDecibels } from '../../../../core/values/words.js';
import { paintCells } from '../../../plots/waterfall.js';
import type { Region, Spectrogram } from '../../engine/spectrogram.js';
import {
  between,
  both,
  clippedTo,
  isEmpty,
  moved,
  type Pair,
  placed,
  regionAround,
  regionOf,
  shareOf,
  valueAt,
  zoomed,
} from './region.js';
import { formatIn, Ruler } from './ruler.js';

interface Props {
  readonly view: Region;
  readonly spectrogram?: Spectrogram;
  readonly isStale: boolean;
  readonly signals: readonly FoundSignal[];
  readonly selection?: Region;
  onView(change: (view: Region) => Region): void;
  onSelect(region?: Region): void;
}

const MOST_BOXES = 500;
/** A drag of less than this share of the view is a click. */
const SLOP = 0.004;
/** Pixels of the wheel for each doubling. */
const WHEEL = 300;

const KEYS: Readonly<Record<string, (view: Region) => Region>> = {
  '+': (view) => zoomed(view, both(0.5)),
  '=': (view) => zoomed(view, both(0.5)),
  '-': (view) => zoomed(view, both(2)),
  ArrowLeft: (view) => moved(view, { time: 0, frequency: -0.2 }),
  ArrowRight: (view) => moved(view, { time: 0, frequency: 0.2 }),
  ArrowUp: (view) => moved(view, { time: -0.2, frequency: 0 }),
  ArrowDown: (view) => moved(view, { time: 0.2, frequency: 0 }),
};

function placeIn(area: Element, { clientX, clientY }: { clientX: number; clientY: number }): Pair {
  const { left, top, width, height } = area.getBoundingClientRect();
  const within = (share: number) => Math.max(0, Math.min(1, share));
  return { time: within((clientY - top) / height), frequency: within((clientX - left) / width) };
}

function readout({ view, spectrogram }: Props, place: Pair): string {
  const [time, frequency] = [valueAt(view.time, place.time), valueAt(view.frequency, place.frequency)];
  const parts = [formatIn('frequency', view.frequency, frequency), formatIn('time', view.time, time)];
  if (spectrogram) {
    const { cells, columns, level } = spectrogram;
    const row = Math.floor((shareOf(spectrogram.time, time) * cells.length) / columns);
    const cell = cells[row * columns + Math.floor(shareOf(spectrogram.frequency, frequency) * columns)];
    if (cell !== undefined) parts.push(`${cell === 0 ? '≤ ' : ''}${formatDecibels(valueAt(level, cell / 255))}`);
  }
  return parts.join(' · ');
}

export function Waterfall(props: Props) {
  const { view, spectrogram, isStale, signals, selection, onView, onSelect } = props;
  const [frame, area, canvas] = [
    useRef<HTMLDivElement>(null),
    useRef<HTMLDivElement>(null),
    useRef<HTMLCanvasElement>(null),
  ];
  const [drag, setDrag] = useState<{ from: Pair; view: Region; moves: boolean; signal?: FoundSignal }>();
  const [cursor, setCursor] = useState<Pair>();

  useEffect(() => {
    if (canvas.current && spectrogram) paintCells(canvas.current, spectrogram);
  }, [canvas, spectrogram]);

  // React's own wheel listeners are passive, and so cannot keep the page from scrolling.
  useEffect(() => {
    const listening = new AbortController();
    const zoom = (event: WheelEvent) => {
      event.preventDefault();
      const factor = 2 ** ((event.deltaY * (event.deltaMode ? 30 : 1)) / WHEEL);
      const only = (event.target as Element).closest<HTMLElement>('[data-axis]')?.dataset.axis;
      const place = area.current ? placeIn(area.current, event) : undefined;
      onView((before) => zoomed(before, only ? { ...both(1), [only]: factor } : both(factor), place));
    };
    frame.current?.addEventListener('wheel', zoom, { passive: false, signal: listening.signal });
    return () => listening.abort();
  }, [frame, area, onView]);

  function press(event: PointerEvent<HTMLElement>): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    const signal = signals[Number((event.target as HTMLElement).dataset.signal)];
    setDrag({ from: placeIn(event.currentTarget, event), view, moves: event.shiftKey || event.button !== 0, signal });
  }

  function move(event: PointerEvent): void {
    const to = placeIn(event.currentTarget, event);
    setCursor(to);
    if (!drag?.moves) return;
    onView(() => moved(drag.view, { time: drag.from.time - to.time, frequency: drag.from.frequency - to.frequency }));
  }

  function release(event: PointerEvent): void {
    setDrag(undefined);
    if (!drag || drag.moves) return;
    const to = placeIn(event.currentTarget, event);
    const marked = between(view, drag.from, to);
    if (Math.abs(to.frequency - drag.from.frequency) < SLOP) onSelect(drag.signal && regionAround(drag.signal));
    // A level drag asks for a band, and says nothing of the time.
    else onSelect(Math.abs(to.time - drag.from.time) < 2 * SLOP ? { ...marked, time: view.time } : marked);
  }

  function key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Enter') onSelect(zoomed(view, { time: 1, frequency: 0.2 }));
    if (event.key === 'Escape') onSelect(undefined);
    if (!Object.hasOwn(KEYS, event.key)) return;
    event.preventDefault();
    onView(KEYS[event.key]);
  }

  const marked = drag && !drag.moves && cursor ? between(view, drag.from, cursor) : selection;
  const boxes = signals
    .map((signal, index) => ({ index, region: clippedTo(view, regionOf(signal)) }))
    .filter(({ region }) => !isEmpty(region));
  return (
    <div ref={frame} className="spectrogram">
      <Ruler axis="time" span={view.time} />
      <div
        ref={area}
        className="spectrogram-area"
        role="application"
        aria-label="Waterfall. Arrows move it, plus and minus zoom, and Enter tunes to its middle."
        aria-busy={isStale}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes keys
        tabIndex={0}
        onPointerDown={press}
        onPointerMove={move}
        onPointerUp={release}
        onPointerCancel={() => setDrag(undefined)}
        onPointerLeave={() => setCursor(undefined)}
        onContextMenu={(event) => event.preventDefault()}
        onKeyDown={key}
      >
        <canvas ref={canvas} style={spectrogram && placed(spectrogram, view)} />
        {boxes.slice(0, MOST_BOXES).map(({ index, region }) => (
          <div key={index} className="signal-box" data-signal={index} style={placed(region, view)}>
            <span data-signal={index}>{index + 1}</span>
          </div>
        ))}
        {marked && <div className="tuned-box" style={placed(marked, view)} />}
        {cursor && <span className="spectrogram-readout">{readout(props, cursor)}</span>}
      </div>
      <Ruler axis="frequency" span={view.frequency} />
    </div>
  );
}
