# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# The receiver's chain run backwards. It gives the samples of mixer-bank.yaml from one FFT and one filter, both at the
# low rate: (2·64·6 + 2·3072)/96 = 72 operations an output sample for all channels.
# The `synthesizer` block is this whole chain in one.
version: 1
description: 50 channels of 128 kBd symbols into 12.288 MS/s, by a polyphase bank

variables:
  paths: 64 # sets the spacing: 12.288 MS/s / 64 = 192 kHz
  interpolation: 96 # sets the output rate, whatever the spacing: 128 kBd × 96 = 12.288 MS/s
  # Root-raised-cosine pulses with 50 % excess bandwidth are 192 kHz wide, so neighbours just touch.
  taps: { design: rrc, symbol_rate: 128 kBd, rolloff: 0.5, length: 3072 }

inputs: [in]
outputs: [out]
default_input: ../signals/symbols50.yaml

blocks:
  # Each symbol goes in at the bin of its channel's index, and 14 bins stay empty. Out comes one period, 64 samples,
  # of all the carriers added together, each weighted by its symbol.
  dft: { type: fft, direction: inverse, paths: $paths, interpolation: $interpolation }
  # Symbols start 96 samples apart but the carriers repeat every 64. A circular shift, in 2 states, keeps their phase.
  align: { type: shifter }
  # Repeats that period under the pulse, and adds the 32 pulses that overlap. Port p has taps p, p + 96, p + 192, ...
  filter: { type: polyphase_bank, paths: $paths, taps: $taps }
  # Takes one sample from each port in turn. The rate rises only here, after all the arithmetic.
  collect: { type: commutator, ports: $interpolation }

watch:
  collect: [spectrum, time]

# These run as one kernel. Connect a file_sink to any of them to see its output; they then run one by one.
connections:
  - in -> dft -> align -> filter -> collect -> out
