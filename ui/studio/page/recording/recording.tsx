import { type FormEvent, useEffect, useMemo, useState } from 'react';
import type { Engine } from '../../engine/index.js';
import type { NamedRecording } from '../../engine/recordings.js';
import { engine } from '../engine-client.js';
import { PickFiles } from '../files/file-drop.js';
import { useLibrary } from '../files/library.js';
import { factsOf, RecordingList } from '../files/recording-list.js';
import { keepWritten } from '../files/store.js';
import { Failure, useJob } from '../job.js';
import type { ViewProps } from '../main.js';
import { linkTo } from '../route.js';
import { Explorer } from './explorer.js';
import './recording.css';

/** What a user may say of a recording. It is kept in the address. */
const STATED = [
  { name: 'format', label: 'Format', example: 'cu8' },
  { name: 'sampleRate', label: 'Sample rate', example: '2.4M' },
  { name: 'centerFrequency', label: 'Centre frequency', example: '433.92M' },
] as const;

export function Recording({ query }: ViewProps) {
  return query.has('path') ? <Opened key={String(query)} address={String(query)} /> : <Choice />;
}

function Choice() {
  const { library, error } = useLibrary();
  const demo = useJob();
  const openDemo = () =>
    demo.start(async (writer) => {
      const [{ path }] = await keepWritten(writer, await writer.call('saveDemoBand'));
      location.hash = linkTo('recording', { path });
    });
  return (
    <div className="sheet">
      <header>
        <div>
          <h1>Open a recording</h1>
          <p className="soft">
            Drop one anywhere on this page: SigMF (both files), WAV, .npy, or raw samples such as .cu8 and .cf32.
          </p>
        </div>
        <PickFiles>Open files…</PickFiles>
        <button type="button" className="primary" disabled={demo.isBusy} onClick={openDemo}>
          {demo.isBusy ? 'Making it…' : 'Make a demo recording'}
        </button>
      </header>
      <Failure error={demo.error ?? error} />
      {!!library?.recordings.length && <h2>Your recordings</h2>}
      <RecordingList recordings={library?.recordings ?? []} />
    </div>
  );
}

function Opened({ address }: { readonly address: string }) {
  const recording = useMemo(() => {
    const query = new URLSearchParams(address);
    const stated = STATED.map(({ name }) => [name, query.get(name) || undefined]);
    return { path: query.get('path'), ...Object.fromEntries(stated) } as NamedRecording;
  }, [address]);
  const { library } = useLibrary();
  const [{ info, whole, error }, setOpened] = useState<
    Partial<ReturnType<Engine['openRecording']> & { error: unknown }>
  >({});
  // The file, or the other half of its pair, may be dropped after the address was opened.
  useEffect(() => {
    if (info || !library) return;
    engine.call('openRecording', recording).then(setOpened, (error) => setOpened({ error }));
  }, [recording, library, info]);

  function state(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const stated = [...new FormData(event.currentTarget)].flatMap(([name, value]) =>
      value ? [[name, String(value)]] : [],
    );
    location.replace(linkTo('recording', [['path', recording.path], ...stated]));
  }

  const isLacking = error !== undefined || (!!info && !whole);
  const notes = [
    ...(info && info.channels > 1 ? [`This is the first of its ${info.channels} channels.`] : []),
    ...(info?.warnings ?? []),
  ];
  return (
    <div className="recording">
      <details open={isLacking}>
        <summary>
          <h1>{recording.path}</h1>{' '}
          <span className="soft">{info && [info.datatype, ...factsOf(info)].join(' · ')}</span>
        </summary>
        <Failure
          error={
            error ?? (isLacking ? 'Neither this file nor its name states a sample rate. Give it here.' : undefined)
          }
        />
        <form onSubmit={state}>
          {STATED.map(({ name, label, example }) => (
            <label key={name}>
              {label} <input name={name} size={10} placeholder={`e.g. ${example}`} defaultValue={recording[name]} />
            </label>
          ))}
          <button type="submit">Apply</button>
        </form>
      </details>
      {notes.length > 0 && <p className="recording-notes">{notes.join('\n')}</p>}
      {info && whole && <Explorer recording={recording} info={info} whole={whole} />}
    </div>
  );
}
