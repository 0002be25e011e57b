// From the command's options to a planned splitting.

import { type Destination, OUT_FORMATS, USUAL_FOLDER, unusedFolder } from '../../api/channelize/destination.js';
import { type Place, Splitting } from '../../api/channelize/splitting.js';
import type { RecordingOptions } from '../../api/run/recording.js';
import { RECORDING_PARAMS } from '../../blocks/io/file-source.js';
import { REQUEST } from '../../core/channel-planner/request.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { choice, hertz } from '../../core/values/kinds.js';
import { readOptions } from '../options.js';

export interface RequestOptions extends RecordingOptions {
  readonly at?: string[];
  readonly spacing?: string;
  readonly gridOffset?: string;
  readonly bandwidth?: string;
  readonly out?: string;
  readonly outFormat?: string;
  readonly survey?: boolean;
  readonly force?: boolean;
  readonly printFlowgraph?: boolean;
}

const AT = { at: hertz('Frequencies.').list(LIMITS.paths) };
const OUT_FORMAT = { outFormat: choice('How channels are stored.', OUT_FORMATS).optional() };

/** A comma that is not inside square brackets. */
const SEPARATOR = /,(?![^[]*\])/;

function placesIn(lists: readonly string[]): Place[] {
  const items = lists.flatMap((list) => list.split(SEPARATOR)).filter((item) => item.trim() !== '');
  if (items.length === 0) throw new PhasebankError('--at names no frequency', { hint: 'For example: --at 868.95M' });
  return items.flatMap((at) => {
    const signed = /^[\s[(]*[+−-]/.test(at);
    return readOptions(AT, { at }).at.map((value) => ({ hertz: value, isOffset: signed || value.compare(0) < 0 }));
  });
}

function requireOneWay({ at, spacing, gridOffset, bandwidth }: RequestOptions): void {
  if ((at === undefined) === (spacing === undefined)) {
    throw new PhasebankError(at ? '--at and --spacing cannot be used together' : 'say which channels you want', {
      hint: 'For every channel of a grid: --spacing 25k\nFor a few: --at 868.3M,868.95M --bandwidth 200k',
    });
  }
  if (at && bandwidth === undefined) {
    throw new PhasebankError('--at needs --bandwidth', {
      hint: 'Give the full width of one signal, such as --bandwidth 12.5k.',
    });
  }
  if (at && gridOffset !== undefined) {
    throw new PhasebankError('--grid-offset needs --spacing', { hint: 'With --at, leave it out.' });
  }
}

export function splittingFrom(path: string, options: RequestOptions): Splitting {
  requireOneWay(options);
  const source = readOptions(RECORDING_PARAMS, { ...options, path });
  return new Splitting(source, readOptions(REQUEST, options), options.at && placesIn(options.at));
}

/** Undefined for a survey, and for a printed flowgraph that is to give its channels to an output port. */
export function destinationFrom(options: RequestOptions): Destination | undefined {
  const { outFormat: format } = readOptions(OUT_FORMAT, options);
  const { out, survey, force, printFlowgraph } = options;
  const asksForFiles = out !== undefined || format !== undefined;
  if (survey && asksForFiles) {
    throw new PhasebankError(`--survey writes no channels, so it takes no ${format ? '--out-format' : '--out'}`, {
      hint: 'Leave out --survey: the powers are listed either way.',
    });
  }
  if (survey || (printFlowgraph && !asksForFiles)) return undefined;
  return { out: out ?? (force ? USUAL_FOLDER : unusedFolder()), format };
}
