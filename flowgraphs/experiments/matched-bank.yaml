# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section VIII of Harris, Dick and Rice (2003), the second application. The senders share a carrier reference but not
# their timing. No channel is off its centre, so the bank's prototype can be the matched filter. Each channel then
# only interpolates to its own timing and turns to its own phase.
# Try --set carriers=20kHz: a sender that is off its centre no longer matches the filter.
version: 1
description: 50 QPSK channels with the matched filter in the bank, and a timing loop on each

variables:
  channels: -25..24
  symbols: 4500
  settling: 3000 # symbols that the loops are given before anything is measured
  carriers: 0 Hz
  phases: 37 deg * $channels
  timings: $channels / 25 # samples at two a symbol, so every part of a symbol occurs
  snr: 35 dB # in each channel, after its matched filter
  seed: 1
  matched: { design: rrc, symbol_rate: 128 kBd, rolloff: 0.5, length: 512 }

blocks:
  data: { type: qpsk_source, symbol_rate: 128 kBd, channels: $channels, symbols: $symbols, seed: $seed }
  shape: { type: pulse_shaper, samples_per_symbol: 2, rolloff: 0.5 }
  stray: { type: offset, frequency: $carriers, phase: $phases, timing: $timings }
  send:
    { type: synthesizer, paths: 64, interpolation: 48, taps: { design: kaiser, passband: 96 kHz, stopband: 160 kHz } }
  noise: { type: awgn, snr: $snr, bandwidth: 128 kHz, seed: $seed }

  bank: { type: channelizer, paths: 64, decimation: 48, taps: $matched, channels: $channels }
  level: { type: power, skip: 100 }
  timing: { type: symbol_sync, symbol_rate: 128 kBd }
  # The equaliser is off, so that it hides no fault of the bank or of the timing.
  carrier: { type: carrier_sync, constellation: qpsk, equalizer: 0 }

  # The loops cannot know which symbol is the first, or which way is up.
  evm: { type: evm, skip: $settling, max_lag: 4 }
  errors: { type: symbol_errors, constellation: qpsk, skip: $settling, max_lag: 4, any_rotation: true }

connections:
  - data -> shape -> stray -> send -> noise -> bank -> timing -> carrier
  - bank -> level
  - carrier -> evm.in
  - carrier -> errors.in
  - data -> evm.reference
  - data -> errors.reference

expect:
  - timing.locked == 1
  - carrier.locked == 1
  # The timing that each loop found, with the whole symbols that it slipped, is the one that was put in.
  - timing.timing + evm.lag within 0.02 of $timings / 2
  # A raised cosine of roll-off α has a mean power of 1 - α/4.
  - level.level within 0.1 dB of -0.58 dB
  # The noise and the -40.3 dB of link50.yaml's short filter make -33.9 dB. The rest is for the loops and for chance.
  - evm.worst < -32.5 dB
  - errors.count == 0
  # The matched filters cost nothing: the bank is as cheap as one that only separates.
  - bank.operations <= 38
