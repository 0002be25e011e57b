import { BaseEdge, type Edge, EdgeLabelRenderer, type EdgeProps } from '@xyflow/react';
import type { PlannedStream } from '../../../../../api/check.js';
import { formatHertz, formatRate, formatSeconds, plural } from '../../../../../core/values/words.js';
import type { GraphLink } from '../../../engine/graph.js';
import { type Box, LEAD, routeOf } from './layout.js';

export type LinkEdge = Edge<{
  link: GraphLink;
  boxes: readonly Box[];
  track: number;
  /** Only the first link from an output has the label. */
  labelled: boolean;
  stream?: PlannedStream;
  watched: boolean;
  toggleWatch(): void;
}>;

function factsOf({ type, word, rate, channels, delay }: PlannedStream): string {
  const centres = [channels[0], channels[channels.length - 1]].map((each) => formatHertz(each?.centerFrequency ?? 0));
  return [
    type === 'packets' ? type : `${word ? `${word.bits}-bit ` : ''}${type} at ${formatRate(rate)}`,
    `${plural(channels.length, 'channel')} at ${[...new Set(centres)].join(' to ')}`,
    `delayed by ${formatSeconds(delay)}`,
  ].join(', ');
}

export function LinkView({ sourceX, sourceY, targetX, targetY, data }: EdgeProps<LinkEdge>) {
  if (!data) return null;
  const { stream, boxes, track, labelled, watched, toggleWatch } = data;
  const corners = routeOf({ x: sourceX, y: sourceY }, { x: targetX, y: targetY }, boxes, track);
  const color = `var(--${stream?.type ?? 'any'})`;
  const count = stream?.channels.length ?? 1;
  return (
    <>
      <BaseEdge
        path={`M${corners.map(({ x, y }) => `${x} ${y}`).join('L')}`}
        style={{ color, strokeWidth: count > 1 ? 3.5 : 1.75, strokeDasharray: stream ? undefined : '4 3' }}
      />
      {stream && labelled && (
        <EdgeLabelRenderer>
          <button
            type="button"
            className="stream-label nodrag nopan"
            style={{ color, width: LEAD - 8, transform: `translate(${sourceX + 1}px, ${sourceY}px) translateY(-50%)` }}
            title={`${factsOf(stream)}.\nClick to ${watched ? 'stop watching' : 'watch'} it.`}
            aria-label={`Watch ${stream.name}`}
            aria-pressed={watched}
            onClick={(event) => {
              // A portal's clicks would reach the link too.
              event.stopPropagation();
              toggleWatch();
            }}
          >
            <span>{count > 1 ? `${count} × ${stream.type}` : stream.type}</span>
            <span>{stream.type === 'packets' ? '\u00a0' : formatRate(stream.rate, 5)}</span>
          </button>
        </EdgeLabelRenderer>
      )}
    </>
  );
}
