# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section VIII of Harris, Dick and Rice (2003), the first application. The senders share neither carrier nor timing,
# so the bank only separates them, and a modem on each channel finds the rest at the low rate.
version: 1
description: 50 QPSK channels, each with its own carrier and timing offset, and its own loops

variables:
  channels: -25..24
  symbols: 4500
  settling: 3000 # symbols that the loops are given before anything is measured
  carriers: 15 Hz * $channels # up to 0.3 % of the symbol rate
  phases: 37 deg * $channels
  timings: $channels / 25 # samples at two a symbol, so every part of a symbol occurs
  snr: 35 dB # in each channel, after its matched filter
  seed: 1
  # The signal ends at 96 kHz, and at 256 kS/s it is 160 kHz that folds onto that edge.
  taps: { design: kaiser, passband: 96 kHz, stopband: 160 kHz }

blocks:
  bits: { type: bit_source, bit_rate: 2 * 128k, bits: 2 * $symbols, channels: $channels, seed: $seed }
  map: { type: mapper, constellation: qpsk }
  shape: { type: pulse_shaper, samples_per_symbol: 2, rolloff: 0.5 }
  stray: { type: offset, frequency: $carriers, phase: $phases, timing: $timings }
  send: { type: synthesizer, paths: 64, interpolation: 48, taps: $taps }
  noise: { type: awgn, snr: $snr, bandwidth: 128 kHz, seed: $seed }

  bank: { type: channelizer, paths: 64, decimation: 48, taps: $taps, channels: $channels }
  match: { type: matched_filter, symbol_rate: 128 kBd, rolloff: 0.5 }
  level: { type: power, skip: 100 }
  timing: { type: symbol_sync, symbol_rate: 128 kBd }
  # The equaliser is off, so that it hides no fault of the bank or of the timing.
  carrier: { type: carrier_sync, constellation: qpsk, equalizer: 0 }

  # The loops cannot know which symbol is the first, or which way is up.
  evm: { type: evm, skip: $settling, max_lag: 4 }
  errors: { type: symbol_errors, constellation: qpsk, skip: $settling, max_lag: 4, any_rotation: true }

connections:
  - bits -> map -> shape -> stray -> send -> noise -> bank -> match -> timing -> carrier
  - match -> level
  - carrier -> evm.in
  - carrier -> errors.in
  - map -> evm.reference
  - map -> errors.reference

expect:
  - timing.locked == 1
  - carrier.locked == 1
  - carrier.frequency within 5 Hz of $carriers
  # The timing that each loop found, with the whole symbols that it slipped, is the one that was put in.
  - timing.timing + evm.lag within 0.02 of $timings / 2
  # A raised cosine of roll-off α has a mean power of 1 - α/4.
  - level.level within 0.1 dB of -0.58 dB
  # The noise is at -35 dB. The rest is for the loops' jitter, and for chance in the worst of 50 channels.
  - evm.worst < -33.5 dB
  - errors.count == 0
