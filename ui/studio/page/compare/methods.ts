// The ways to set flowgraphs side by side, and an example of each.
import type { ComparisonRequest } from '../../engine/comparing.js';
import { linkTo } from '../route.js';

interface Method {
  readonly title: string;
  readonly text: string;
  readonly action: string;
  /** How many flowgraphs it takes. */
  readonly least: number;
  readonly most: number;
  readonly fields: readonly { name: keyof ComparisonRequest; label: string; example: string; required?: boolean }[];
}

type MethodName = 'samples' | 'quality' | 'steps';

export const METHODS: Readonly<Record<MethodName, Method>> = {
  samples: {
    title: 'Same samples',
    text: 'Runs all on one input, and measures the error of each against A, and its cost.',
    action: 'Compare',
    least: 2,
    most: 26,
    fields: [{ name: 'tolerance', label: 'Tolerance', example: '-100 dB' }],
  },
  quality: {
    title: 'Quality',
    text: "For unlike designs: measures each one's response between band edges, and its cost.",
    action: 'Compare',
    least: 1,
    most: 26,
    fields: [
      { name: 'passband', label: 'Pass band', example: '72 kHz', required: true },
      { name: 'stopband', label: 'Stop band', example: '120 kHz', required: true },
      { name: 'ripple', label: 'Ripple', example: 'any' },
      { name: 'attenuation', label: 'Rejection', example: 'any' },
    ],
  },
  steps: {
    title: 'Derivation',
    text: 'Rewrites a bank of mixers as a polyphase bank, and checks each step.',
    action: 'Derive',
    least: 1,
    most: 1,
    fields: [],
  },
};

export const isMethod = (name: string | null): name is MethodName => Object.hasOwn(METHODS, name ?? '');

const link = (paths: readonly string[], settings: Record<string, string> = {}) =>
  linkTo('compare', [...paths.map((path) => ['path', `${path}.yaml`]), ...Object.entries(settings)]);

export const EXAMPLES = [
  {
    title: 'Mixers against a polyphase bank',
    text: 'The same 50 channels, for a small part of the work.',
    link: link(['receivers/mixer-bank', 'receivers/polyphase']),
  },
  {
    title: 'One stage against two',
    text: 'Two designs for one mask, by their response and their cost.',
    link: link(['studies/rivals/one-stage', 'studies/rivals/two-stage'], {
      by: 'quality',
      passband: '72 kHz',
      stopband: '120 kHz',
    }),
  },
  {
    title: 'From mixers to a polyphase bank',
    text: 'Each step of the derivation, with its diagram and its cost.',
    link: link(['receivers/mixer-bank'], { by: 'steps' }),
  },
];
