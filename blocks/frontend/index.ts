export { awgn } from './awgn.js';
export { offset } from './offset.js';
