import type { Item } from './model.js';

const HALF_WIDTH: readonly Item['kind'][] = ['lines', 'waterfall', 'constellation', 'eye', 'facts'];

export const widthOf = ({ kind, width }: Item): string => width ?? (HALF_WIDTH.includes(kind) ? 'half' : 'full');
