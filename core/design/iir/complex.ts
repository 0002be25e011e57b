export type Complex = readonly [re: number, im: number];

export const ONE: Complex = [1, 0];

export const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
export const scaled = (a: Complex, by: number): Complex => [a[0] * by, a[1] * by];
export const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const conjugate = (a: Complex): Complex => [a[0], -a[1]];
export const over = (a: Complex, b: Complex): Complex => scaled(times(a, conjugate(b)), 1 / (b[0] ** 2 + b[1] ** 2));
export const polar = (size: number, angle: number): Complex => [size * Math.cos(angle), size * Math.sin(angle)];
export const squareRoot = ([re, im]: Complex): Complex => polar(Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2);
