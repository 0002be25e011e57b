// Generated at run time, for one shape of bank.

/** From codegen/sliding-fold.ts: fold and transpose, into `cells`, for four windows with the same shift. */
export declare function slidingFold(cells: usize, x: usize, taps: usize, point: u32, first: usize, spare: usize): void;

/** From codegen/sliding-rows.ts. */
export declare function slidingRows(y: usize, from: usize, taps: usize, end: usize, gain: usize): void;
