export { Fourier } from '../kernels/reference/fourier.js';
