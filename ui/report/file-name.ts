/** The last part of a path from any platform, for a title. */
export const fileName = (path: string): string => path.replace(/^.*[\\/]/s, '');
