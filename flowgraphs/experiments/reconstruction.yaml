# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section V of Harris, Dick and Rice (2003). At D = M/2 nothing folds onto a channel's skirts, so a second bank can put
# the channels together again and return the input. White noise tests every frequency at once, the crossovers included.
# Try --set synthesis=analysis: with the same filter on both sides, each crossover is 6 dB low and the error is -16 dB.
version: 1
description: Analysis and synthesis at D = M/2, with an error under -117 dB

variables:
  paths: 16
  decimation: $paths / 2
  spacing: 100 kHz
  length: 16 * $paths + 1
  synthesis: synthesis # which filter of the pair the second bank gets
  seed: 1

blocks:
  noise: { type: noise_source, sample_rate: $paths * $spacing, samples: 4000 * $paths, seed: $seed }
  # This filter is 6 dB down half way to the next channel, and its shifted copies add up to a pure delay.
  split:
    type: channelizer
    paths: $paths
    decimation: $decimation
    taps: { design: reconstruction, spacing: $spacing, side: analysis, length: $length }
  # This one is twice as wide. It is flat over all that the first passes, and only removes the images.
  combine:
    type: synthesizer
    paths: $paths
    interpolation: $decimation
    taps: { design: reconstruction, spacing: $spacing, side: $synthesis, length: $length }
  error: { type: error }

connections:
  - noise -> split -> combine -> error.in
  - noise -> error.reference

expect:
  # No gain or phase is fitted: the output is the input, late by half of each filter.
  # Only the ripple and the side lobes of the two windows are left.
  - error.worst < -117 dB
  - (split.delay + combine.delay) * $paths * $spacing == $length - 1
