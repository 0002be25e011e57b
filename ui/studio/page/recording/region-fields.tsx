import { useState } from 'react';
import { unitFor } from '../../../plots/units.js';
import type { Region } from '../../engine/spectrogram.js';
import { valueAt, widthOf } from './region.js';

interface FieldProps {
  readonly label: string;
  readonly unit: string;
  readonly value: number;
  /** The least difference that is worth showing. */
  readonly precision: number;
  onChange(value: number): void;
}

function Field({ label, unit, value, precision, onChange }: FieldProps) {
  const { name, scale } = unitFor({ label, unit }, Math.abs(value));
  const shown = String(
    Number((value / scale).toFixed(Math.max(0, Math.min(12, -Math.floor(Math.log10(precision / scale)))))),
  );
  const [typed, setTyped] = useState<string>();
  const commit = () => {
    if (typed) onChange(Number(typed) * scale);
    setTyped(undefined);
  };
  return (
    <label>
      <span className="soft">{`${label} (${name})`}</span>
      <input
        type="number"
        step="any"
        value={typed ?? shown}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={commit}
        onKeyDown={({ key }) => key === 'Enter' && commit()}
      />
    </label>
  );
}

/** A region as numbers that can be typed. */
export function RegionFields({ region, onChange }: { readonly region: Region; onChange(region: Region): void }) {
  const { time, frequency } = region;
  const [centre, width, length] = [valueAt(frequency, 0.5), widthOf(frequency), widthOf(time)];
  const tune = (at: number, band: number) => onChange({ time, frequency: { min: at - band / 2, max: at + band / 2 } });
  const cut = (min: number, seconds: number) => onChange({ frequency, time: { min, max: min + seconds } });
  const [inHertz, inSeconds] = [
    { unit: 'Hz', precision: width / 100 },
    { unit: 's', precision: length / 100 },
  ];
  return (
    <div className="region-fields">
      <Field label="Centre" {...inHertz} value={centre} onChange={(at) => tune(at, width)} />
      <Field label="Width" {...inHertz} value={width} onChange={(band) => tune(centre, band)} />
      <Field label="Start" {...inSeconds} value={time.min} onChange={(min) => cut(min, length)} />
      <Field label="Length" {...inSeconds} value={length} onChange={(seconds) => cut(time.min, seconds)} />
    </div>
  );
}
