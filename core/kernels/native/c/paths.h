// The path filters of both banks: one vector of paths, for eight frames at once.
#pragma once
#include "fft.h"

/** Where the rows of a window lie: `first`, then `step` floats further each time, modulo `ring` unless that is 0. */
typedef struct {
  size_t first, step, ring, depth;
  /** From one row's taps to the next's. */
  size_t tap_step;
} Walk;

INLINE size_t next_row(Walk walk, size_t at) { return walk.ring ? add_modulo(at, walk.step, walk.ring) : at + walk.step; }

/**
 * sums[f] += Σ_q taps[q]·windows[f][row q]. Each vector of taps is loaded once for all the frames.
 * If frame f + `apart` has the window of frame f moved on by a row, the samples slide through registers, and only the
 * last `apart` frames load any. With an `apart` of FRAMES, they all do.
 */
INLINE void slide(vec sums[FRAMES], const float *taps, const float *const windows[FRAMES], Walk walk, size_t apart) {
  size_t at = walk.first, q = 0, turns = FRAMES / apart;
  if (apart < FRAMES) {
    vec x[FRAMES];
    UNROLLED for (size_t f = 0; f + apart < FRAMES; f++) x[f] = load(windows[f] + at);
    // After so many turns, each sample is back in the register where it began.
    for (; q + turns <= walk.depth; q += turns) {
      UNROLLED for (size_t turn = 0; turn < turns; turn++, at = next_row(walk, at)) {
        vec tap = load(taps + (q + turn) * walk.tap_step);
        UNROLLED for (size_t f = 0; f < FRAMES; f++) {
          vec *sample = &x[(turn * apart + f) % FRAMES];
          if (f + apart >= FRAMES) *sample = load(windows[f] + at);
          sums[f] = multiply_add(*sample, tap, sums[f]);
        }
      }
    }
  }
  for (; q < walk.depth; q++, at = next_row(walk, at)) {
    vec tap = load(taps + q * walk.tap_step);
    UNROLLED for (size_t f = 0; f < FRAMES; f++) sums[f] = multiply_add(load(windows[f] + at), tap, sums[f]);
  }
}
