import type { EditorView } from '@codemirror/view';
import { useCallback } from 'react';
import type { PlacedFault } from '../faults.js';

interface Props {
  readonly view: EditorView;
  readonly faults: readonly PlacedFault[];
  readonly warnings: readonly string[];
  readonly hidden: boolean;
  onPick(fault: PlacedFault): void;
}

export function YamlPane({ view, faults, warnings, hidden, onPick }: Props) {
  const attach = useCallback((host: HTMLElement | null) => host?.replaceChildren(view.dom), [view]);
  return (
    <section className="yaml-pane" hidden={hidden}>
      <div className="yaml-text" ref={attach} />
      <ul className="fault-list" aria-label="Faults">
        {faults.map((fault) => (
          <li key={`${fault.line} ${fault.column} ${fault.message}`}>
            <button type="button" onClick={() => onPick(fault)}>
              <span className="soft">{fault.elsewhere ?? (fault.line && `Line ${fault.line}`)}</span>{' '}
              <span className="fault">{fault.message}</span>
              <small className="soft">{fault.hint}</small>
            </button>
          </li>
        ))}
        {warnings.map((warning) => (
          <li key={warning} className="warning">
            {warning}
          </li>
        ))}
      </ul>
    </section>
  );
}
