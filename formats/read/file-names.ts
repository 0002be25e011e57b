// What recorders say in the names of their files.
import { Rational } from '../../core/stream/rational.js';
import { extensionOf } from '../format.js';
import { RAW_FORMAT_NAMES, type RawFormat } from '../raw.js';

export interface NameFacts {
  readonly format?: RawFormat;
  /** Overrides the extension, which under any other name means a real stream. */
  readonly iqFormat?: RawFormat;
  readonly sampleRate?: Rational;
  readonly centerFrequency?: Rational;
}

const SATDUMP = /(?<![\d.])(?<rate>\d+)SPS_(?<centre>\d+)Hz/;

/** Stereo sound, not I/Q: SDR++'s audio_145000000Hz_10-38-27_09-08-2023.wav, gqrx's WAV, and _AF of SDR# and HDSDR. */
export const isAudioName = (name: string): boolean =>
  /^audio_\d+Hz_|^gqrx_\d{8}_\d{6}_\d+\.wav|Hz_AF(?![a-z\d])/i.test(name);

/** Each has the groups `centre` and perhaps `rate`: a number, and perhaps a prefix. */
const RECORDERS: readonly (readonly [RegExp, RawFormat?])[] = [
  // gqrx_20240327_110612_100900000_1800000_fc.raw
  [/gqrx_\d{8}_\d{6}_(?<centre>-?\d+)_(?<rate>\d+)_fc(?![a-z\d])/i, 'cf32'],
  // SigDigger, whose early versions leave out the time: sigdigger_20260701_120000Z_2400000_433920000_float32_iq.raw
  [/sigdigger_(?:\d{8}_\d{6}Z_)?(?<rate>\d+)_(?<centre>-?\d+(?:\.\d+)?)_float32_iq/, 'cf32'],
  // SatDump: 2023-08-05_18-02-45_6000000SPS_1701300000Hz.cs16
  [SATDUMP],
  // URH, with the bandwidth last: HackRF-20250411_183354-433_92MHz-2MSps-2MHz.complex16s
  [/-(?<centre>\d{1,4}(?:[_,.]\d+)?[kmg]?)Hz-(?<rate>\d+(?:[_,.]\d+)?[kmg]?)Sps/i],
  // GNU Radio's osmocom_fft: name-f4.339200e+08-s2.000000e+06-t20240101120000.cfile
  [/-f(?<centre>\d\.\d+e\+\d\d)-s(?<rate>\d\.\d+e\+\d\d)/],
  // SDR#, HDSDR and SDRuno: SDRSharp_20170821_180000Z_7086000Hz_IQ.wav, HDSDR_20140419_185856Z_8500kHz_RF.wav
  [/\d{8}_\d{6}Z?_(?<centre>\d+(?:\.\d+)?[kmg]?)Hz(?!_AF)/i],
  [/_(?<centre>\d+(?:\.\d+)?[kmg]?)Hz_(?:IQ|RF)(?![a-z\d])/i],
  // Later versions of SDR#: 15-29-07_92783258Hz.wav
  [/^\d\d-\d\d-\d\d_(?<centre>\d+)Hz/],
  // SDR++: baseband_137100000Hz_10-38-27_09-08-2023.wav
  [/baseband_(?<centre>\d+)Hz/i],
  // Our own, for the centres that a WAV header cannot hold: channel_-250000Hz.wav, channel_5800000000Hz.wav
  [/^channel\d*_(?<centre>(?:-\d+|\d{10,})(?:\.\d+)?)Hz\.wav$/],
  // KiwiSDR: 20250825T063002Z_100000_QTR_iq.wav
  [/\d{8}T\d{6}Z_(?<centre>\d+)_(?:.*_)?iq\./],
];

const SCALES: Readonly<Record<string, number>> = { k: 1e3, m: 1e6, g: 1e9 };

function numberIn(text?: string): Rational | undefined {
  if (text === undefined) return undefined;
  const scale = SCALES[text.slice(-1).toLowerCase()];
  return Rational.fromDecimal((scale ? text.slice(0, -1) : text).replace(/[_,]/, '.')).times(scale ?? 1);
}

const word = (pattern: string) => new RegExp(`(?<![a-zA-Z\\d]|\\d[.,])(${pattern})(?![a-zA-Z\\d])`, 'g');
/** A hyphen is a sign only after an underscore, as in channel_-250000Hz. Elsewhere it parts words. */
const NUMBER = String.raw`(?:(?<=_)-)?\d+(?:\.\d+)?(?:e\+?\d\d?)?`;

// The words of rtl_433, as in g007_868.3M_1024k.cu8. After a whole number, "m" is more often metres, as in "20m".
const RATE_WORD = word(`${NUMBER}(?:[kK]|[kKmMgG]?[sS][pP][sS])`);
const CENTRE_WORD = word(String.raw`${NUMBER}(?:M|[kKmMgG]?[hH][zZ])|\d{3,4}\.\d+m`);
/** In the name of a file with a header, "8000Hz" and "1050kHz" are usually its rate. */
const HIGH_CENTRE_WORD = word(`${NUMBER}(?:M|[mMgG][hH][zZ])`);
/** The prefix as a decimal point, as in 1M6 and 2M048. With more digits, as in 7M074 or 433M92, it may be a centre. */
const POINTED_RATE_WORD = word(String.raw`[1-3]M\d{1,3}|\dM\d`);
const FORMAT_WORD = word('c[us](?:8|16)|cs32|cf(?:32|64)');

/** A name that gives two different values gives none. */
function onlyValue(name: string, pattern: RegExp): Rational | undefined {
  const [first, ...others] = [...name.matchAll(pattern)].flatMap(
    ([, text]) => numberIn(text.replace(/hz|sps/i, '').replace(/M(\d+)/, '.$1M')) ?? [],
  );
  return others.every((other) => other.equals(first)) ? first : undefined;
}

export function factsInName(name: string, hasHeader: boolean): NameFacts {
  const [pattern, format] = RECORDERS.find(([each]) => each.test(name)) ?? [];
  const { centre, rate } = pattern?.exec(name)?.groups ?? {};
  const sampleRate = numberIn(rate) ?? onlyValue(name, name.match(RATE_WORD) ? RATE_WORD : POINTED_RATE_WORD);
  const satdump = SATDUMP.test(name) && `c${extensionOf(name).slice(1).toLowerCase()}`;
  const formats = new Set(name.toLowerCase().match(FORMAT_WORD));
  return {
    format: format ?? RAW_FORMAT_NAMES.find((each) => formats.size === 1 && formats.has(each)),
    iqFormat: RAW_FORMAT_NAMES.find((each) => each === satdump),
    sampleRate: sampleRate && sampleRate.compare(0) > 0 ? sampleRate : undefined,
    centerFrequency: numberIn(centre) ?? onlyValue(name, hasHeader ? HIGH_CENTRE_WORD : CENTRE_WORD),
  };
}
