# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# One channel of a bank is busy, and `leakage.worst` is how much of it reaches another. With the band edges fixed,
# each further tap a path buys the same number of dB, for two more operations an input sample.
#
#   phasebank sweep leakage.yaml --vary length=128,256,384,512 --vary design=kaiser,remez
version: 1
description: Leakage between channels against the number of taps

variables:
  length: 256
  design: kaiser
  paths: 16
  spacing: 25 kHz
  passband: 0.4 * $spacing
  channel: 3

blocks:
  # 33 tones across the channel's pass band.
  signal:
    type: tone_source
    frequency: $channel * $spacing + $passband * (-16..16) / 16
    amplitude: 1 / 33
    sample_rate: $paths * $spacing
    samples: $length + 2000 * $paths
  bank:
    type: channelizer
    paths: $paths
    taps: { design: $design, passband: $passband, stopband: $spacing - $passband, length: $length }
  leakage: { type: leakage, channels: $channel }

connections:
  - signal -> bank -> leakage
