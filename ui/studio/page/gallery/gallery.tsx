// The first view: the user's files, and the flowgraphs that come with the package.
import { useState } from 'react';
import type { FlowgraphEntry } from '../../engine/library.js';
import { linkToNew } from '../editor/document/source.js';
import { PickFiles } from '../files/file-drop.js';
import { useLibrary } from '../files/library.js';
import { RecordingList } from '../files/recording-list.js';
import { Failure } from '../job.js';
import { linkTo } from '../route.js';
import { openAndStart } from '../start.js';
import { Sketch } from './sketch.js';
import './gallery.css';

/** The shipped folders in the order that they are shown. Any others follow. */
const FOLDERS: Readonly<Record<string, string>> = {
  receivers: 'Three ways to split one band into 50 channels.',
  radios: 'Whole radios. Each makes its own signal, so none needs hardware.',
  experiments: 'Results of Harris, Dick and Rice (2003), measured and checked as they run.',
  transmitters: 'From 50 channels to one band.',
  studies: 'Starting points for sweeps, and rival designs to compare.',
  signals: 'Test signals, which feed the flowgraphs above.',
};

/** A full folder would push the shipped flowgraphs far down, so only this many of each kind show at first. */
const FIRST_OWN = 6;

const folderOf = ({ path }: FlowgraphEntry) => path.split('/')[0];

function Tile({ flowgraph }: { readonly flowgraph: FlowgraphEntry }) {
  const { path, description, chains, fault } = flowgraph;
  return (
    <li className="tile">
      <a href={linkTo('editor', { path })}>{description ?? path}</a>
      {fault ? <span className="tile-fault">{fault}</span> : <Sketch flowgraph={flowgraph} />}
      <footer>
        <code className="soft">{path}</code>
        {chains.length > 0 && (
          <button type="button" aria-label={`Run ${path}`} onClick={() => openAndStart({ path })}>
            ▶ Run
          </button>
        )}
      </footer>
    </li>
  );
}

function Group({ title, text, flowgraphs }: { title: string; text?: string; flowgraphs: readonly FlowgraphEntry[] }) {
  if (flowgraphs.length === 0) return null;
  return (
    <section>
      <h2>
        {title} <small className="soft">{text}</small>
      </h2>
      <ul className="tiles">
        {flowgraphs.map((flowgraph) => (
          <Tile key={flowgraph.path} flowgraph={flowgraph} />
        ))}
      </ul>
    </section>
  );
}

export function Gallery() {
  const { library, error } = useLibrary();
  const [search, setSearch] = useState('');
  const [mostOwn, setMostOwn] = useState(FIRST_OWN);
  const words = search.toLowerCase().split(/\s+/);
  const matches = ({ path, description = '' }: { path: string; description?: string }) =>
    words.every((word) => `${path} ${description}`.toLowerCase().includes(word));
  const [shipped, own] = [library?.shipped, library?.own].map((entries = []) => entries.filter(matches));
  const recordings = library?.recordings.filter(matches) ?? [];
  const folders = [...new Set([...Object.keys(FOLDERS), ...shipped.map(folderOf)])];
  return (
    <div className="sheet gallery">
      <header>
        <div>
          <h1>Pick a flowgraph and run it</h1>
          <p className="soft">Or drop a recording anywhere on this page, to see what is in it and hear it.</p>
        </div>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          onChange={({ target }) => setSearch(target.value)}
        />
        <PickFiles>Open files…</PickFiles>
        <button type="button" className="primary" onClick={() => location.assign(linkToNew())}>
          New flowgraph
        </button>
      </header>
      <Failure error={error} />
      <Group title="Your flowgraphs" flowgraphs={own.slice(0, mostOwn)} />
      {recordings.length > 0 && (
        <section>
          <h2>Your recordings</h2>
          <RecordingList recordings={recordings.slice(0, mostOwn)} />
        </section>
      )}
      {Math.max(own.length, recordings.length) > mostOwn && (
        <p>
          <button type="button" onClick={() => setMostOwn(10 * mostOwn)}>
            Show more of your files
          </button>
        </p>
      )}
      {folders.map((folder) => (
        <Group
          key={folder}
          title={folder[0].toUpperCase() + folder.slice(1)}
          text={FOLDERS[folder]}
          flowgraphs={shipped.filter((flowgraph) => folderOf(flowgraph) === folder)}
        />
      ))}
      {shipped.length + own.length + recordings.length === 0 && error === undefined && (
        <p className="soft">{library ? `Nothing matches "${search}".` : 'Loading…'}</p>
      )}
    </div>
  );
}
