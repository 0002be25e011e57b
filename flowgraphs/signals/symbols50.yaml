# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
version: 1
description: 50 independent streams of QPSK symbols at 128 kBd

variables:
  symbols: 2000
  seed: 1

outputs: [out]

blocks:
  # One edge carries all 50 streams, as a bundle. Their indices say where a transmitter will put them.
  data: { type: qpsk_source, symbol_rate: 128 kBd, channels: -25..24, symbols: $symbols, seed: $seed }

connections:
  - data -> out
