// Written at run time, for one shape of bank, by simd/shaped-fold.ts.

export const SHAPED_FRAMES: u32 = 16;

/** As `fold`, for SHAPED_FRAMES windows from x on. */
export declare function shapedFold(rows: usize, x: usize, taps: usize): void;
