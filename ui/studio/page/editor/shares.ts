import type { RunResult } from '../../../../api/run/result.js';

export type Profile = RunResult['profile'];

export interface Share {
  readonly label: string;
  readonly help: string;
}

/** Each block's share of a run's time, with that of the blocks inside it. Fused blocks have one share between them. */
export function sharesOf(profile: Profile): Map<string, Share> {
  const rows = profile.map(({ block, share }) => {
    return { share, names: [...new Set(block.split(' + ').map((name) => name.split('/')[0]))] };
  });
  const shareOf = (name: string): [string, Share] => {
    const own = rows.filter(({ names }) => names.includes(name));
    const share = own.reduce((sum, row) => sum + row.share, 0);
    const percent = `${(100 * share).toFixed(share < 0.1 ? 1 : 0)} %`;
    const fused = own.find(({ names }) => names.length > 1)?.names.join(', ');
    if (!fused) return [name, { label: percent, help: `${percent} of the last run's time` }];
    return [
      name,
      { label: `${percent} fused`, help: `${fused} ran as one kernel, in ${percent} of the last run's time` },
    ];
  };
  return new Map([...new Set(rows.flatMap(({ names }) => names))].map(shareOf));
}
