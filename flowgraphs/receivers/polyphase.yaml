# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# The receiver of section VI of Harris, Dick and Rice (2003). It gives the samples of mixer-bank.yaml from one filter
# and one FFT, both at the low rate: (2·512 + 2·64·6)/48 = 37.33 operations an input sample for all channels.
# The `channelizer` block is this whole chain in one.
version: 1
description: 50 channels at 256 kS/s from 12.288 MS/s, by a polyphase bank

variables:
  channels: -25..24
  paths: 64 # sets the spacing: 12.288 MS/s / 64 = 192 kHz
  decimation: 48 # sets the output rate, whatever the spacing: 12.288 MS/s / 48 = 256 kS/s
  # The edges are inferred from the paper's text: a signal ends at 96 kHz, and at 256 kS/s, 160 kHz folds onto that.
  taps: { design: remez, passband: 96 kHz, stopband: 160 kHz, length: 512 }

inputs: [in]
outputs: [out]
default_input: ../signals/fdm50.yaml

blocks:
  # Deals out 48 samples a frame. The rate falls here, before any arithmetic, and all channels alias together.
  deal: { type: commutator, ports: $decimation }
  # Path r has taps r, r + 64, r + 128, ... The paths undo the commutator's differences in delay.
  filter: { type: polyphase_bank, paths: $paths, taps: $taps }
  # Frames move on by 48 samples but the FFT's origin repeats every 64. A circular shift, in 4 states, lines them up.
  align: { type: shifter }
  # Each bin adds the paths with the phases that keep one channel and cancel the other aliases.
  dft: { type: fft, direction: inverse }
  # The other 14 bins are room for the analogue anti-alias filter.
  keep: { type: select, channels: $channels }

watch:
  in: [spectrum]
  keep: [constellation]

# These run as one kernel. Connect a file_sink to any of them to see its output; they then run one by one.
connections:
  - in -> deal -> filter -> align -> dft -> keep -> out
