// A field made from a parameter's declaration. One that can be a mapping, such as a design of taps, has one for each key.
import type { ParameterPath } from '../../../../../core/errors.js';
import type { PlainValue } from '../../../../../core/flowgraph/data.js';
import { defaultOf, type Form, type KeyManual, type ParameterManual } from '../../../../../core/flowgraph/manual.js';
import { isMapping } from '../../../../../core/values/scope.js';
import { ChoiceField, TextField } from './fields.js';
import { shownValue, typedValue } from './values.js';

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
