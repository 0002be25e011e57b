import {
  CONSTELLATION_NAMES,
  CONSTELLATIONS,
  type Constellation,
  type ConstellationName,
} from '../../core/dsp/digital/constellation.js';
import { PointConstellation } from '../../core/dsp/digital/point-constellation.js';
import { PhasebankError } from '../../core/errors.js';
import { choice, type Numeric, number } from '../../core/values/kinds.js';
import { defineParam } from '../../core/values/param.js';
import { isList, type Scope } from '../../core/values/scope.js';
import { plural, quoted } from '../../core/values/words.js';

const MOST_POINTS = 256;
const NAME = choice('', CONSTELLATION_NAMES);
const PARTS = number('', { min: -1e30, max: 1e30 }).list(2);

function listed(written: unknown[], scope: Scope): Constellation {
  const { length } = written;
  if (length < 2 || length > MOST_POINTS || !Number.isInteger(Math.log2(length))) {
    throw new PhasebankError(`expected 2, 4, 8, … or ${MOST_POINTS} points, not ${plural(length, 'point')}`);
  }
  const points = written.map((point) => PARTS.read(point, scope)).map(([re, im = 0]) => [re, im]);
  const twice = points.find(([re, im], s) => points.slice(0, s).some((other) => other[0] === re && other[1] === im));
  if (twice) throw new PhasebankError(`the point ${quoted(twice.join(', '))} is there twice`);
  return new PointConstellation(points.flat());
}

export const constellationParam = (help: string) =>
  defineParam<ConstellationName | readonly (Numeric | readonly Numeric[])[], Constellation>(
    `${help} A name is Gray coded. A list has [re, im] for symbols 0, 1, 2, …, and is scaled to unit mean power.`,
    {
      kind: `${CONSTELLATION_NAMES.join(', ')}, or a list of points`,
      schema: { anyOf: [NAME.type.schema, { type: 'array', minItems: 2, maxItems: MOST_POINTS }] },
      read: (raw, scope) => (isList(raw) ? listed([...raw], scope) : CONSTELLATIONS[NAME.read(raw, scope)]),
    },
  );
