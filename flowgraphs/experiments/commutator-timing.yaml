# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section VIII of Harris, Dick and Rice (2003), the third application. All channels share one clock, so one loop
# serves them all: it moves the commutator's origin in steps of one input sample, which is 1/96 of a symbol.
version: 1
description: Timing recovery for 50 channels by moving the commutator, with no interpolator

variables:
  channels: -25..24
  start: 0.37 # symbols by which the signal is late, which the receiver is not told
  symbols: 2500
  settling: 1500 # symbols that the loop is given before anything is measured
  snr: 60 dB # in each channel, after its matched filter
  seed: 1
  pulse: { design: rrc, symbol_rate: 128 kBd, rolloff: 0.5, length: 1537 }

blocks:
  data: { type: qpsk_source, symbol_rate: 128 kBd, channels: $channels, symbols: $symbols, seed: $seed }
  send: { type: synthesizer, paths: 64, interpolation: 96, taps: $pulse }
  path: { type: offset, timing: 96 * $start }
  noise: { type: awgn, snr: $snr, bandwidth: 128 kHz, seed: $seed }
  bank: { type: commutator_sync, paths: 64, symbol_rate: 128 kBd, taps: $pulse, channels: $channels }
  evm: { type: evm, skip: $settling, max_lag: 4 }

connections:
  - data -> send -> path -> noise -> bank -> evm.in
  - data -> evm.reference

expect:
  - bank.locked == 1
  - bank.timing_error < 1 %
  # The origin, with the whole symbols that it slipped, lies within one step of where the signal truly is.
  - bank.timing + evm.lag within 1 / 96 of $start
  - evm.gain within 0.05 dB of 0 dB
  # Sampling a raised cosine p of 50 % roll-off τ symbols late leaves an
  # error power of τ²·Σ p'(k)² = 1.29·τ², which is −38.9 dB for 1 % of a symbol.
  - evm.worst < -38.9 dB
