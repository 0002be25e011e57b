// Values as SigMF's schema allows them.

/** The bound on rates and frequencies. */
export const MOST_HERTZ = 1e12;

/** The most that is read, and so the most that is written. */
export const MOST_METADATA_BYTES = 64e6;

export const isHertz = (value: unknown): value is number => typeof value === 'number' && Math.abs(value) <= MOST_HERTZ;
export const isWhole = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 0;
export const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export const SIGMF_ARCHIVE = /\.sigmf$/i;
export const SIGMF_PAIR = /\.sigmf-(?:data|meta)$/i;
