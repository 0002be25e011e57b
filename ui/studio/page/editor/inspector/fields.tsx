// The fields of the inspector, made from a parameter's declaration.
import { type ReactNode, useId } from 'react';
import type { ParameterPath } from '../../../../../core/errors.js';
import type { PlainValue } from '../../../../../core/flowgraph/data.js';
import { defaultOf, type Form, type KeyManual, type ParameterManual } from '../../../../../core/flowgraph/manual.js';
import { isMapping } from '../../../../../core/values/scope.js';
import { shownValue, typedValue } from './values.js';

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
      {help && <small className="soft">{help}</small>}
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
      {help && <small className="soft">{help}</small>}
    </div>
  );
}

interface ParameterProps {
  readonly manual: KeyManual & Partial<ParameterManual>;
  readonly value: unknown;
  /** Each as `$name`. */
  readonly variables: readonly string[];
  readonly invalid?: boolean;
  /** `path` leads to a key inside the value, or is empty. */
  onChange(path: ParameterPath, value: PlainValue | undefined): void;
}

const nameOf = ({ fixed, keys }: Form) => Object.values(fixed)[0] ?? keys[0].name;

function formOf(forms: readonly Form[], value: Record<string, unknown>): Form | undefined {
  const isPicked = ({ fixed }: Form) => Object.entries(fixed).some(([key, word]) => value[key] === word);
  const fits = ({ fixed, keys }: Form) => Object.keys(fixed).length === 0 && keys.some(({ name }) => name in value);
  return forms.find(isPicked) ?? forms.find(fits);
}

export function ParameterField({ manual, value, variables, invalid, onChange }: ParameterProps) {
  const { name, kind, help, choices, forms = [] } = manual;
  const fallback = defaultOf(manual);
  const onCommit = (text: string) => onChange([], typedValue(text, kind));
  const shared = { label: name, value: shownValue(value), help, invalid, onCommit };
  // Some take a word or else something more, such as a constellation's name or its points.
  if (choices && forms.length === 0 && typeof value !== 'object') {
    const none = manual.default === undefined ? `(${fallback})` : `(default: ${fallback})`;
    return <ChoiceField {...shared} none={none} choices={[...choices.map(String), ...variables]} />;
  }
  const suggestions = [...(choices ?? []).map(String), ...variables];
  const plain = <TextField {...shared} unit={kind} placeholder={fallback} suggestions={suggestions} />;
  if (forms.length === 0) return plain;

  const given = isMapping(value) ? (value as Record<string, PlainValue>) : {};
  const form = formOf(forms, given);
  const pick = (picked: string) => {
    const { fixed, keys } = forms.find((each) => nameOf(each) === picked) ?? {};
    const kept = keys?.map((key) => [key.name, given[key.name] ?? (key.required ? null : undefined)]);
    onChange([], kept && { ...fixed, ...Object.fromEntries(kept) });
  };
  return (
    <fieldset>
      <ChoiceField
        label={`${name} from`}
        value={form ? nameOf(form) : ''}
        none="a value or variable"
        choices={forms.map(nameOf)}
        help={form && help}
        invalid={form && invalid}
        onCommit={pick}
      />
      {form?.keys.map((key) => (
        <ParameterField
          key={key.name}
          manual={key}
          value={given[key.name]}
          variables={variables}
          onChange={(_, inner) => onChange([key.name], inner)}
        />
      )) ?? plain}
    </fieldset>
  );
}
