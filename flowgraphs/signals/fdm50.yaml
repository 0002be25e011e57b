# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# The test signal of section VI of Harris, Dick and Rice (2003). Give it to any receiver with --input, and make it
# longer with --set symbols=20000.
version: 1
description: 50 QPSK channels, 192 kHz apart, at 12.288 MS/s

variables:
  symbols: 2000 # on each channel; a symbol lasts 96 samples
  seed: 1

outputs: [out]

blocks:
  # A path in place of a type uses another flowgraph as a block. Its variables are the parameters.
  data: { type: ./symbols50.yaml, symbols: $symbols, seed: $seed }
  send: { type: ../transmitters/mixer-bank.yaml }

connections:
  - data -> send -> out
