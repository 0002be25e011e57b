# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# The receiver by fast convolution. It gives the samples of mixer-bank.yaml, working on a long block at a time:
#
#   1. One large FFT of the block, shared by all channels. Blocks overlap by the filter's length, because the first
#      outputs of a circular convolution are wrong and are thrown away.
#   2. For each channel, read the spectrum from the channel's centre bin on. That is the mixer, and it is free.
#   3. Multiply by the filter's spectrum. That is the filter: 4 operations a bin, however many taps it has.
#   4. Add the bins that decimation would alias together, and take a small inverse FFT. That is the decimator.
#
# So it lies between the other two: a channel costs far less than a mixer and a filter, but is not free as in the
# polyphase bank. It gains on both as the filter grows.
#
#   phasebank compare receivers/mixer-bank.yaml receivers/polyphase.yaml receivers/overlap-save.yaml --break-even
version: 1
description: 50 channels at 256 kS/s from 12.288 MS/s, by fast convolution

variables:
  channels: -25..24
  paths: 64 # sets the spacing: 12.288 MS/s / 64 = 192 kHz
  decimation: 48
  # The edges are inferred from the paper's text: a signal ends at 96 kHz, and at 256 kS/s, 160 kHz folds onto that.
  taps: { design: remez, passband: 96 kHz, stopband: 160 kHz, length: 512 }

inputs: [in]
outputs: [out]
default_input: ../signals/fdm50.yaml

blocks:
  # It picks the sizes of its FFTs itself. `phasebank check` shows them.
  split: { type: overlap_save, paths: $paths, decimation: $decimation, taps: $taps, channels: $channels }

connections:
  - in -> split -> out
