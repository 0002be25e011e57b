import { useEffect, useState } from 'react';
import type { NamedRecording } from '../../engine/recordings.js';
import type { Region, Spectrogram } from '../../engine/spectrogram.js';
import { useJob } from '../job.js';

/** The latest picture. One is computed at a time, so the views that the user passes through meanwhile are skipped. */
export function useSpectrogram(recording: NamedRecording, view: Region) {
  const { start, isBusy, result, error } = useJob<Spectrogram>();
  const [asked, setAsked] = useState<Region>();
  const [shown, setShown] = useState<Spectrogram>();
  if (result && result !== shown) setShown(result);
  useEffect(() => {
    if (isBusy || asked === view) return;
    setAsked(view);
    start((engine) => engine.call('viewRecording', recording, view));
  }, [recording, view, asked, isBusy, start]);
  return { spectrogram: shown, isStale: isBusy || asked !== view, error };
}
