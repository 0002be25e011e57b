# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# The conventional receiver: for each channel, move it to 0 Hz, filter away the others, and keep one sample in 48.
# A channel costs 4 + 2·512/48 = 25.33 operations an input sample, and there are 50 of them.
# polyphase.yaml gives the same samples:
#
#   phasebank compare receivers/mixer-bank.yaml receivers/polyphase.yaml
version: 1
description: 50 channels at 256 kS/s from 12.288 MS/s, by a bank of mixers

variables:
  channels: -25..24
  spacing: 192 kHz
  decimation: 48 # 256 kS/s out: two samples a symbol
  # The edges are inferred from the paper's text: a signal ends at 96 kHz, and at 256 kS/s, 160 kHz folds onto that.
  taps: { design: remez, passband: 96 kHz, stopband: 160 kHz, length: 512 }

inputs: [in]
outputs: [out]
default_input: ../signals/fdm50.yaml

blocks:
  # A list of frequencies makes a bundle: 50 copies of the input, each with another channel at 0 Hz.
  tune: { type: mixer, frequency: $spacing * $channels }
  # A block that is given a bundle works on each channel: this is 50 filters.
  filter: { type: fir, taps: $taps, decimation: $decimation }

watch:
  in: [spectrum]
  filter: [constellation]

connections:
  - in -> tune -> filter -> out
