import type { ComponentType } from 'react';
import { createRoot } from 'react-dom/client';
import { Compare } from './compare/compare.js';
import { Editor } from './editor/editor.js';
import { FileDrop } from './files/file-drop.js';
import { Gallery } from './gallery/gallery.js';
import { Recording } from './recording/recording.js';
import { linkTo, useRoute, type View } from './route.js';
import { isServed } from './transport.js';
import './theme.css';

export interface ViewProps {
  readonly query: URLSearchParams;
}

const VIEWS: { readonly view: View; readonly title: string; readonly Page: ComponentType<ViewProps> }[] = [
  { view: 'gallery', title: 'Gallery', Page: Gallery },
  { view: 'editor', title: 'Editor', Page: Editor },
  { view: 'compare', title: 'Compare', Page: Compare },
  { view: 'recording', title: 'Recording', Page: Recording },
];

function Studio() {
  const { view, query } = useRoute();
  const shown = VIEWS.find((each) => each.view === view) ?? VIEWS.at(0);
  return (
    <>
      <header className="top-bar">
        <strong>phasebank studio</strong>
        <nav>
          {VIEWS.map((each) => (
            <a key={each.view} href={linkTo(each.view)} aria-current={each === shown ? 'page' : undefined}>
              {each.title}
            </a>
          ))}
        </nav>
        <span className="soft">{isServed ? 'Runs in Node' : 'Runs in this browser'}</span>
      </header>
      <main>{shown && <shown.Page query={query} />}</main>
      <FileDrop />
    </>
  );
}

createRoot(document.body.appendChild(document.createElement('div'))).render(<Studio />);
