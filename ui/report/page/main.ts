// The script of a report's page.
import { drawFigures } from './draw.js';

function unpacked(_key: string, value: { floats?: string; bytes?: string } | null): unknown {
  const bytes = (base64: string) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  if (value === null) return Number.NaN;
  if (value.floats !== undefined) return new Float32Array(bytes(value.floats).buffer);
  return value.bytes === undefined ? value : bytes(value.bytes);
}

drawFigures(document, JSON.parse(document.getElementById('figures')?.textContent ?? '[]', unpacked));
