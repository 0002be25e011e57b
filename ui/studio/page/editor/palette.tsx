import type { BlockManual } from '../../../../core/flowgraph/manual.js';
import type { Addition } from './edits.js';
import { Help } from './inspector/help.js';

export const DRAGGED_BLOCK = 'application/x-phasebank-block';

export interface Offer extends Addition, Pick<BlockManual, 'family' | 'summary'> {}

const PORTS: Offer[] = [
  { kind: 'input', type: 'input', family: 'ports', summary: 'A stream that comes into the flowgraph.' },
  { kind: 'output', type: 'output', family: 'ports', summary: 'A stream that goes out of the flowgraph.' },
];

/** What has every word of `search`, best first. `flowgraphs` are the paths of those that can be nested. */
export function offersFor(search: string, manuals: readonly BlockManual[], flowgraphs: readonly string[]): Offer[] {
  const offers: Offer[] = [
    ...PORTS,
    ...manuals.map(({ type, family, summary }) => ({ kind: 'block' as const, type, family, summary })),
    ...flowgraphs.map((type) => ({ kind: 'block' as const, type, family: 'your flowgraphs', summary: '' })),
  ];
  const words = search
    .toLowerCase()
    .split(/[\s_]+/)
    .filter(Boolean);
  if (words.length === 0) return offers;
  const has = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const rank = ({ type }: Offer) =>
    [type === words.join('_'), type.startsWith(words.join('_')), has(type), true].indexOf(true);
  return offers
    .filter(({ type, family, summary }) => has(`${type} ${family} ${summary}`))
    .sort((a, b) => rank(a) - rank(b));
}

interface Props {
  readonly offers: readonly Offer[];
  /** The results of a search are one list, best first. */
  readonly searching: boolean;
  onAdd(addition: Addition): void;
}

export function Palette({ offers, searching, onAdd }: Props) {
  const item = ({ kind, type, family, summary }: Offer) => (
    <button
      key={`${kind} ${type}`}
      type="button"
      className="offer"
      title={summary}
      draggable
      onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED_BLOCK, JSON.stringify({ kind, type }))}
      onClick={() => onAdd({ kind, type })}
    >
      <strong>{type}</strong> {searching && <span className="soft">{family}</span>}
      <small className="soft">
        <Help text={summary} />
      </small>
    </button>
  );
  if (offers.length === 0) return <p className="soft">No block has those words in its name or summary.</p>;
  if (searching) return offers.map(item);
  return [...new Set(offers.map(({ family }) => family))].map((family) => {
    const members = offers.filter((offer) => offer.family === family);
    return (
      <details key={family}>
        <summary>
          {family} <span className="soft">{members.length}</span>
        </summary>
        {members.map(item)}
      </details>
    );
  });
}
