import { stringify } from 'yaml';
import { PhasebankError } from '../../../../core/errors.js';
import { Document } from '../../../../core/flowgraph/document.js';
import type { Control } from '../../../../core/flowgraph/skeleton.js';
import { checkStructure } from '../../../../core/flowgraph/structure.js';
import { FaultLog } from '../../../../core/plan/fault-log.js';
import type { Unit } from '../../../../core/values/quantity.js';
import { Scope, type Written } from '../../../../core/values/scope.js';

export interface Slider {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly value: number;
  readonly unit?: Unit;
}

/** A variable as the page offers it. Values are text, as `--set` takes them. */
export interface VariableControl {
  readonly name: string;
  readonly label: string;
  readonly value: string;
  readonly slider?: Slider;
  readonly choices?: readonly { readonly value: string; readonly label: string }[];
}

const textOf = (raw: unknown): string =>
  typeof raw === 'object' && raw ? stringify(raw, { collectionStyle: 'flow', lineWidth: 0 }).trim() : String(raw ?? '');

/** Those that the flowgraph gives a range or choices come first. */
export function controlsOf(text: string): VariableControl[] {
  const { skeleton } = checkStructure(new Document('<flowgraph>', text), new FaultLog());
  const controls = new Map(Object.entries(skeleton.controls ?? {}));
  const variables = new Map<string, Written>();
  const scope = new Scope({ variables });
  for (const [name, raw] of Object.entries(skeleton.variables ?? {})) variables.set(name, { raw, scope });
  return [...new Set([...controls.keys(), ...variables.keys()])].flatMap((name) => {
    if (!variables.has(name)) return [];
    const [control = {}, raw] = [controls.get(name), variables.get(name)?.raw];
    const choices = control.choices?.map((each, i) => ({
      value: textOf(each),
      label: control.labels?.[i] ?? textOf(each),
    }));
    return { name, label: control.label ?? name, value: textOf(raw), choices, slider: sliderOf(control, raw, scope) };
  });
}

/** A control whose numbers cannot be read stays a text field. */
function sliderOf({ min, max, step }: Control, raw: unknown, scope: Scope): Slider | undefined {
  try {
    const quantities = [raw, min, max, step ?? 0].map((each) => [scope.value(each)].flat());
    if (quantities.some(({ length }) => length !== 1)) return undefined;
    const [value, low, high, stride] = quantities.map(([each]) => each.value.toNumber());
    if (low >= high) return undefined;
    // From 100 to 1,000 steps, each a power of ten.
    const round = Number(`1e${Math.floor(Math.log10((high - low) / 100))}`);
    const unit = quantities.flat().find((each) => each.unit)?.unit;
    return { min: low, max: high, step: stride > 0 ? stride : round, value, unit };
  } catch (error) {
    if (error instanceof PhasebankError) return undefined;
    throw error;
  }
}
