interface Option {
  readonly path: string;
  readonly description?: string;
}

interface SelectProps {
  readonly label: string;
  /** What to call the empty choice. */
  readonly none: string;
  readonly value?: string;
  readonly options: readonly Option[];
  onChange(path: string): void;
}

export function PathSelect({ label, none, value = '', options, onChange }: SelectProps) {
  const paths = new Set([...options.map(({ path }) => path), value].filter(Boolean));
  return (
    <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value)}>
      <option value="">{none}</option>
      {[...paths].map((path) => (
        <option key={path}>{path}</option>
      ))}
    </select>
  );
}

interface Props {
  readonly paths: readonly string[];
  readonly most: number;
  readonly options: readonly Option[];
  onChange(paths: string[]): void;
}

/** The flowgraphs A, B, C …, and an empty place for the next. */
export function Candidates({ paths, most, options, onChange }: Props) {
  const places = [...paths, ''].slice(0, most).map((path, i) => ({ path, letter: String.fromCharCode(65 + i) }));
  return (
    <ol className="candidates">
      {places.map(({ path, letter }, i) => (
        <li key={letter}>
          <b>{letter}</b>
          <PathSelect
            label={`Flowgraph ${letter}`}
            none={path ? 'Remove' : 'Add a flowgraph…'}
            value={path}
            options={options}
            onChange={(chosen) => onChange(places.map((place, j) => (j === i ? chosen : place.path)))}
          />
          <span className="soft">{options.find((option) => option.path === path)?.description}</span>
        </li>
      ))}
    </ol>
  );
}
