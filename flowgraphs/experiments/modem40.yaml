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
  # A pulse of roll-off α falls as cos(…)/(4παt²), and beyond ±T symbols holds ε = 1/(48π²α²T³) of its energy: -40.7 dB
  # for T = 300/56. Each end adds an error of at most ε, and at worst the two add in phase, to 4ε.
  - evm.worst < -34.6 dB
  - errors.count == 0
