# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section VI of Harris, Dick and Rice (2003), from bits to symbols. Both banks have 64 paths, which sets the spacing,
# but they are not mirror images: one goes up by 96 from one sample a symbol, and the other down by 48 to two.
# Their prototypes are the pulse and its matched filter, so no channel needs a filter of its own.
# Try --set send_length=512 --set offset=31: so short a pulse spills into its neighbours, and the EVM is -35 dB.
version: 1
description: 50 QPSK channels, up by 96 and down by 48, with the matched filter in the bank

variables:
  channels: -25..24
  symbol_rate: 128 kBd
  rolloff: 0.5 # 192 kHz wide, which is just the spacing
  send_length: 3072
  receive_length: 512
  # The filters delay by (3071 + 511)/2 = 37·48 + 15 samples, so this origin puts every other frame on a symbol.
  # With other lengths, the sampler interpolates.
  offset: 15
  symbols: 4000
  seed: 1

blocks:
  data: { type: qpsk_source, symbol_rate: $symbol_rate, channels: $channels, symbols: $symbols, seed: $seed }
  send:
    type: synthesizer
    paths: 64
    interpolation: 96
    taps: { design: rrc, symbol_rate: $symbol_rate, rolloff: $rolloff, length: $send_length }
  receive:
    type: channelizer
    paths: 64
    decimation: 48
    offset: $offset
    channels: $channels
    taps: { design: rrc, symbol_rate: $symbol_rate, rolloff: $rolloff, length: $receive_length }
  sample: { type: symbol_sampler, symbol_rate: $symbol_rate }
  evm: { type: evm }
  errors: { type: symbol_errors, constellation: qpsk }

connections:
  - data -> send -> receive -> sample -> evm.in
  - sample -> errors.in
  - data -> evm.reference
  - data -> errors.reference

expect:
  # There is no noise. The squares of what the two cut pulses leave of other symbols and channels sum to -40.3 dB.
  - evm.mean < -40.1 dB
  # A channel's power over N symbols scatters by 4.34/√N dB. This allows four times that at 500 symbols.
  - evm.worst < -39.5 dB
  # Both filters have a gain of 1, and the banks keep each carrier's phase.
  - evm.gain within 0.05 dB of 0 dB
  - evm.phase within 0.003 rad of 0 rad
  - errors.count == 0
  # Section VII counts 38 operations an input sample for all channels, where one mixer and filter take 26.
  - receive.operations <= 38

controls:
  rolloff: { min: 0.1, max: 1, step: 0.05 }

watch:
  send: [spectrum]
  receive: [eye]
