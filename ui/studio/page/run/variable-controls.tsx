import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { messageOf } from '../../../../core/errors.js';
import type { VariableStatus } from '../../../../core/live/timeline.js';
import { Scope } from '../../../../core/values/scope.js';
import { formatHertz, formatSeconds } from '../../../../core/values/words.js';
import type { Slider, VariableControl } from '../../engine/run/controls.js';

/** A slider that restarts the run waits this long for the hand to rest. */
const REST_MILLISECONDS = 250;
const MOST_UNFOLDED = 4;

interface VariableProps {
  readonly control: VariableControl;
  /** If it is not the flowgraph's own. */
  readonly value?: string;
  /** Known once it has run. */
  readonly status?: VariableStatus;
  /** Rejects if the value is refused. */
  onSet(value: string): Promise<void>;
  onKeep?(value: string): void;
}

/** Text that reads back as the same number. */
function written({ unit }: Slider, number: number): string {
  if (unit === 'Hz') return formatHertz(number, 12);
  if (unit === 's') return formatSeconds(number, 12);
  return `${Number(number.toPrecision(12))} ${unit ?? ''}`.trim();
}

/** Sliders and choices come first. The other variables are folded away if there are any such, or if they are many. */
export function Variables(props: {
  controls: readonly VariableControl[];
  children(control: VariableControl): ReactNode;
}) {
  const { controls, children: draw } = props;
  const offered = controls.filter(({ slider, choices }) => slider ?? choices);
  const others = controls.filter((control) => !offered.includes(control));
  if (controls.length === 0) return null;
  return (
    <section aria-label="Controls">
      {offered.map(draw)}
      {others.length > 0 && (
        <details open={offered.length === 0 && others.length <= MOST_UNFOLDED}>
          <summary>{offered.length > 0 ? 'Other variables' : 'Variables'}</summary>
          {others.map(draw)}
        </details>
      )}
    </section>
  );
}

export function Variable({ control, value = control.value, status, onSet, onKeep }: VariableProps) {
  const { label, slider, choices } = control;
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const [moved, setMoved] = useState<{ text: string; number: number }>();
  const [refusal, setRefusal] = useState<string>();
  const queue = useRef<{ next?: string; busy?: boolean; timer?: number }>({}).current;
  useEffect(() => () => window.clearTimeout(queue.timer), [queue]);

  // One value is on its way at a time, and only the newest waits.
  const send = async (text: string) => {
    queue.next = text;
    if (queue.busy) return;
    queue.busy = true;
    for (let next: string | undefined = text; next !== undefined; next = queue.next) {
      const sent = next;
      queue.next = undefined;
      try {
        await onSet(sent);
        setRefusal(undefined);
        setDraft((now) => (now === sent ? undefined : now));
      } catch (error) {
        setRefusal(messageOf(error));
      }
    }
    queue.busy = false;
  };
  const slide = (range: Slider, number: number) => {
    const text = written(range, number);
    setMoved({ text, number });
    setDraft(text);
    window.clearTimeout(queue.timer);
    if (status?.live) send(text);
    else queue.timer = window.setTimeout(() => send(text), REST_MILLISECONDS);
  };
  const shown = draft ?? value;
  const commit = () => (draft === undefined || draft === value || draft.trim() === '' ? revert() : send(draft));
  const revert = () => {
    setDraft(undefined);
    setRefusal(undefined);
  };
  const isChanged = value !== control.value;

  return (
    <div className="variable">
      <label htmlFor={id} title={status?.reason ?? status?.uses.join(', ')}>
        {label} {status && <small className="soft">{status.live ? 'live' : 'restarts'}</small>}
      </label>
      {choices ? (
        <select id={id} value={shown} onChange={({ target }) => send(target.value)}>
          {choices.every((choice) => choice.value !== shown) && <option>{shown}</option>}
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      ) : (
        <input
          id={id}
          value={shown}
          title={shown}
          spellCheck={false}
          aria-invalid={refusal !== undefined}
          onChange={({ target }) => setDraft(target.value)}
          onBlur={commit}
          onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && revert())}
        />
      )}
      {slider && !choices && (
        <input
          type="range"
          aria-label={`${label} slider`}
          aria-valuetext={shown}
          min={slider.min}
          max={slider.max}
          step={slider.step}
          value={moved?.text === shown ? moved.number : (numberIn(value) ?? slider.value)}
          onChange={({ target }) => slide(slider, target.valueAsNumber)}
        />
      )}
      {refusal && (
        <p role="alert" className="run-bad">
          {refusal}
        </p>
      )}
      {isChanged && (
        <p className="variable-actions">
          <button type="button" title={`Back to ${control.value}`} onClick={() => send(control.value)}>
            Reset
          </button>
          {onKeep && (
            <button type="button" onClick={() => onKeep(value)}>
              Write into the flowgraph
            </button>
          )}
        </p>
      )}
    </div>
  );
}

/** Undefined if it is a list, uses a variable, or is no number. */
function numberIn(text: string): number | undefined {
  try {
    const value = Scope.CODE.value(text);
    return Array.isArray(value) ? undefined : value.value.toNumber();
  } catch {
    return undefined;
  }
}
