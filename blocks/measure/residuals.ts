import { highest, sumOf, toDecibels } from '../../core/measure/levels.js';
import type { Residual } from '../../core/measure/residual.js';

export const RESIDUAL_RESULTS = { level: 'dB', worst: 'dB', mean: 'dB', gain: 'dB', phase: 'rad' };

export function residualFigures(residuals: readonly Pick<Residual, 'result'>[]) {
  const found = residuals.map((residual) => residual.result());
  const ratios = found.map(({ ratio }) => ratio);
  return {
    level: ratios.map(toDecibels),
    worst: toDecibels(highest(ratios)),
    mean: toDecibels(sumOf(ratios) / ratios.length),
    gain: found.map(({ power }) => toDecibels(power)),
    phase: found.map(({ phase }) => phase),
  };
}
