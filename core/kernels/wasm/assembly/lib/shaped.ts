// Written at run time, for one shape of bank.

export const SHAPED_FRAMES: u32 = 16;

/**
 * From simd/shaped-fold.ts: as `fold`, into the rows at `target`, for SHAPED_FRAMES windows from x on.
 * From simd/sliding-fold.ts: fold and transpose, into the cells at `target`, for four windows with the same shift.
 */
export declare function shapedFold(target: usize, x: usize, taps: usize, point: u32, first: usize, spare: usize): void;

/** From simd/sliding-rows.ts. */
export declare function shapedRows(y: usize, from: usize, taps: usize, end: usize, gain: usize): void;
