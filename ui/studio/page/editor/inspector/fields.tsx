import { type ReactNode, useId } from 'react';
import { Help } from './help.js';

interface TextFieldProps {
  readonly label: string;
  readonly value: string;
  readonly unit?: string;
  readonly help?: string;
  readonly placeholder?: string;
  readonly suggestions?: readonly string[];
  readonly invalid?: boolean;
  /** Stands beside the field. */
  readonly children?: ReactNode;
  onCommit(text: string): void;
}

/** Enter or leaving it makes the edit, and Escape takes the typing back. */
export function TextField(props: TextFieldProps) {
  const { label, value, unit, help, placeholder, suggestions = [], invalid, children, onCommit } = props;
  const id = useId();
  const commit = (field: HTMLInputElement) => {
    if (field.value !== (field.dataset.committed ?? value)) onCommit(field.value);
    field.dataset.committed = field.value;
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <span className="soft">{unit}</span>
      <div>
        <input
          id={id}
          ref={(field) => {
            // A new value replaces the typing. The element stays, and so does the focus.
            if (!field || field.dataset.value === value) return;
            field.value = value;
            Object.assign(field.dataset, { value, committed: value });
          }}
          placeholder={placeholder}
          list={`${id}-list`}
          spellCheck={false}
          autoComplete="off"
          aria-invalid={invalid}
          onBlur={({ currentTarget }) => commit(currentTarget)}
          onKeyDown={({ key, currentTarget }) => {
            if (key === 'Enter') commit(currentTarget);
            if (key === 'Escape') currentTarget.value = value;
          }}
        />
        {children}
      </div>
      <datalist id={`${id}-list`}>
        {suggestions.map((each) => (
          <option key={each} value={each} />
        ))}
      </datalist>
      {help && (
        <small className="soft">
          <Help text={help} />
        </small>
      )}
    </div>
  );
}

interface ChoiceFieldProps extends Pick<TextFieldProps, 'label' | 'value' | 'unit' | 'help' | 'invalid' | 'onCommit'> {
  /** What the empty choice is called. */
  readonly none: string;
  readonly choices: readonly string[];
}

export function ChoiceField({ label, value, unit, help, invalid, none, choices, onCommit }: ChoiceFieldProps) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <span className="soft">{unit}</span>
      <div>
        <select id={id} value={value} aria-invalid={invalid} onChange={({ target }) => onCommit(target.value)}>
          {[...new Set(['', ...choices, value])].map((choice) => (
            <option key={choice} value={choice}>
              {choice || none}
            </option>
          ))}
        </select>
      </div>
      {help && (
        <small className="soft">
          <Help text={help} />
        </small>
      )}
    </div>
  );
}
