export { overlapSave } from './overlap-save.js';
