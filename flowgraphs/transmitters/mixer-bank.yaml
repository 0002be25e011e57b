# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# The conventional transmitter: each channel has its own shaping filter and its own mixer, both at the high rate.
version: 1
description: 50 channels of 128 kBd symbols into 12.288 MS/s, by a bank of mixers

variables:
  channels: -25..24
  spacing: 192 kHz
  interpolation: 96 # 128 kBd × 96 = 12.288 MS/s, which is 64 spacings
  # Root-raised-cosine pulses with 50 % excess bandwidth are 192 kHz wide, so neighbours just touch.
  taps: { design: rrc, symbol_rate: 128 kBd, rolloff: 0.5, length: 3072 }

inputs: [in]
outputs: [out]
default_input: ../signals/symbols50.yaml

blocks:
  # A block that is given a bundle works on each channel: this is 50 filters.
  shape: { type: fir, interpolation: $interpolation, taps: $taps }
  place: { type: mixer, direction: up, frequency: $spacing * $channels }
  combine: { type: sum }

connections:
  - in -> shape -> place -> combine -> out
