# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# The input is a bundle of audio at any rate. To send WAV files, give --input a flowgraph with one block:
#   files: { type: file_set_source, paths: [one.wav, two.wav, three.wav] }
version: 1
description: Several sounds at once, each on a narrow FM channel of its own

variables:
  channels: [-1, 0, 2] # a place on the grid for each sound
  spacing: 25 kHz
  paths: 16 # the output's rate is this many spacings
  deviation: 3 kHz
  level: 0.3 # of each carrier; all together must stay under 1

inputs: [in]
outputs: [out]
default_input: ../signals/keypads.yaml

blocks:
  # At 8 kS/s, nothing is left that would spread a channel into its neighbours.
  speech: { type: resampler, output_rate: 8 kS/s }
  # FM is wider than its audio, so the rate goes up before the modulator.
  rate: { type: resampler, output_rate: $spacing }
  modulate: { type: fm_mod, deviation: $deviation }
  level: { type: gain, gain: $level }
  # One transform and one filter put all channels on their carriers, at nearly the cost of one.
  bank:
    type: synthesizer
    paths: $paths
    channels: $channels
    taps: { design: kaiser, passband: 0.35 * $spacing, stopband: 0.65 * $spacing, attenuation: 70 dB }

connections:
  - in -> speech -> rate -> modulate -> level -> bank -> out
