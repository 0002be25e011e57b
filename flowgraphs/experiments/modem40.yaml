# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section IX of Harris, Dick and Rice (2003) names this modem, which works as section VI explains. Forty paths at
# 1.12 MS/s put the channels 28 kHz apart and fill the band. The sender goes up by 56 from 20 kBd, and the receiver
# down by 28 to two samples a symbol. Neither ratio divides 40, so both banks shift their paths in a circle.
# Try --set rolloff=0.8: the channels are then 36 kHz wide, and overlap.
version: 1
description: A modem of 40 channels, up by 56 and down by 28

variables:
  constellation: qam16
  channels: -20..19
  rolloff: 0.4 # 28 kHz wide, which is just the spacing
  length: 600
  bit_rate: 4 * 20k # four bits a symbol for qam16
  bits: 8000 # on each channel
  seed: 1
  pulse: { design: rrc, symbol_rate: 20 kBd, rolloff: $rolloff, length: $length }

blocks:
  data: { type: bit_source, bit_rate: $bit_rate, channels: $channels, bits: $bits, seed: $seed }
  map: { type: mapper, constellation: $constellation }
  send: { type: synthesizer, paths: 40, interpolation: 56, taps: $pulse }
  # The two filters delay by 599 = 21·28 + 11 samples, so this origin puts every other frame on a symbol.
  receive: { type: channelizer, paths: 40, decimation: 28, offset: 11, channels: $channels, taps: $pulse }
  sample: { type: symbol_sampler, symbol_rate: 20 kBd }
  evm: { type: evm }
  errors: { type: symbol_errors, constellation: $constellation }

connections:
  - data -> map -> send -> receive -> sample -> evm.in
  - sample -> errors.in
  - map -> evm.reference
  - map -> errors.reference

expect:
  # Endless pulses of all symbols and channels are orthogonal, so only the tails that were cut off cause errors.
  # Their squares, over all other symbols and channels, sum to -46.95 dB. One channel scatters by 0.1 dB about that.
  - evm.mean < -46.7 dB
  - evm.worst < -46.2 dB
  # Both filters have a gain of 1, and the banks keep each carrier's phase.
  - evm.gain within 0.1 dB of 0 dB
  - evm.phase within 0.003 rad of 0 rad
  - errors.count == 0

controls:
  rolloff: { min: 0.1, max: 1, step: 0.05 }

watch:
  send: [spectrum]
  sample: [constellation]
