// What can be done with a marked region: hear it, save it, or make a flowgraph of it.
import { useEffect, useState } from 'react';
import type { ModeName } from '../../../../api/listen/modes.js';
import type { NamedRecording } from '../../engine/recordings.js';
import type { Region } from '../../engine/spectrogram.js';
import type { EngineClient } from '../engine-client.js';
import { blobOf, type KeptFile, keepWritten } from '../files/store.js';
import { Failure, useJob } from '../job.js';
import { linkTo } from '../route.js';
import { isServed } from '../transport.js';
import { widthOf } from './region.js';
import { RegionFields } from './region-fields.js';

const MODES: Readonly<Record<ModeName, string>> = {
  nfm: 'Narrow FM',
  wfm: 'Broadcast FM',
  am: 'AM',
  usb: 'Upper sideband',
  lsb: 'Lower sideband',
  cw: 'Morse (CW)',
};
/** In Hz. */
const LEAST_BROADCAST = 120_000;

interface Outcome {
  readonly audio?: Blob;
  readonly note?: string;
  readonly files?: readonly KeptFile[];
}

function useObjectUrl(blob?: Blob): string | undefined {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (!blob) return;
    const made = URL.createObjectURL(blob);
    setUrl(made);
    return () => URL.revokeObjectURL(made);
  }, [blob]);
  return url;
}

function Player({ audio }: { readonly audio: Blob }) {
  // biome-ignore lint/a11y/useMediaCaption: nothing knows what a signal says
  return <audio src={useObjectUrl(audio)} controls autoPlay />;
}

function SavedFile({ path, bytes }: KeptFile) {
  const url = useObjectUrl(bytes);
  const name = path.split('/').pop();
  return (
    <a href={url ?? linkTo('recording', { path })} download={url && name}>
      {url ? `Download ${name}` : path}
    </a>
  );
}

interface Props {
  readonly recording: NamedRecording;
  readonly region: Region;
  onChange(region: Region): void;
}

export function Tuner({ recording, region, onChange }: Props) {
  const { start, stop, isBusy, result, error } = useJob<Outcome>();
  const [chosen, setMode] = useState<ModeName | ''>();
  const mode = (chosen ?? (widthOf(region.frequency) >= LEAST_BROADCAST ? 'wfm' : 'nfm')) || undefined;
  // biome-ignore lint/correctness/useExhaustiveDependencies: an outcome belongs to its region and mode
  useEffect(stop, [region, mode]);

  async function hear(engine: EngineClient): Promise<Outcome> {
    const { wav, seconds, isCut } = await engine.call('hearRegion', recording, region, mode ?? 'am');
    return {
      audio: blobOf(wav, 'audio/wav'),
      note: isCut ? `The first ${Math.round(seconds)} s. A flowgraph plays it all.` : undefined,
    };
  }

  async function save(engine: EngineClient): Promise<Outcome> {
    const files = await keepWritten(engine, await engine.call('saveRegion', recording, region));
    return { note: isServed ? 'Saved as' : undefined, files };
  }

  async function edit(engine: EngineClient): Promise<Outcome> {
    location.hash = linkTo('editor', { text: await engine.call('flowgraphOfRegion', recording, region, mode) });
    return {};
  }

  return (
    <>
      <RegionFields region={region} onChange={onChange} />
      <div className="tuner-actions">
        <select aria-label="Mode" value={mode ?? ''} onChange={({ target }) => setMode(target.value as ModeName | '')}>
          {Object.entries(MODES).map(([name, title]) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
          <option value="">Samples only</option>
        </select>
        <button type="button" className="primary" disabled={!mode} onClick={() => start(hear)}>
          Hear
        </button>
        <button type="button" onClick={() => start(save)}>
          Save as SigMF
        </button>
        <button type="button" onClick={() => start(edit)}>
          Make a flowgraph
        </button>
        {isBusy && (
          <>
            <progress aria-label="Working" />
            <button type="button" onClick={stop}>
              Stop
            </button>
          </>
        )}
      </div>
      <Failure error={error} />
      <div className="tuner-outcome" role="status">
        {result?.audio && <Player audio={result.audio} />}
        {result?.note}
        {result?.files?.map((file) => (
          <SavedFile key={file.path} {...file} />
        ))}
      </div>
    </>
  );
}
