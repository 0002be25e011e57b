export { aliasMixer } from './alias-mixer.js';
export { bandpass } from './bandpass.js';
export { bandpassPaths } from './bandpass-paths.js';
export { overlapSave } from './overlap-save.js';
export { pad } from './pad.js';
