# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section V of Harris, Dick and Rice (2003). The return path of a cable system is the 50-channel signal of link50.yaml.
# A bank at D = 64 gives 192 kS/s, which each channel must resample by 4/3 to get two samples a symbol. At D = 48 the
# bank runs a third more often, but the 50 resamplers are gone.
# Try --set channels=0..3: with only four channels to resample, the first receiver is the cheaper one.
version: 1
description: 50 channels at D = 64 and resampled by 4/3, beside D = 48

variables:
  channels: -25..24
  rolloff: 0.5 # 192 kHz wide, which is just the spacing
  transition: 25.6 kHz # of the resampler
  symbols: 2000
  seed: 1
  matched: { design: rrc, symbol_rate: 128 kBd, rolloff: $rolloff, length: 512 }

blocks:
  data: { type: qpsk_source, symbol_rate: 128 kBd, channels: $channels, symbols: $symbols, seed: $seed }
  send:
    type: synthesizer
    paths: 64
    interpolation: 96
    taps: { design: rrc, symbol_rate: 128 kBd, rolloff: $rolloff, length: 3072 }

  critical: { type: channelizer, paths: 64, decimation: 64, channels: $channels, taps: $matched }
  # At 192 kS/s a signal touches its own image, so this filter must be sharp.
  resample:
    type: fir
    interpolation: 4
    decimation: 3
    taps: { design: kaiser, passband: 96 kHz - $transition / 2, stopband: 96 kHz + $transition / 2 }
  resampled_symbols: { type: symbol_sampler, symbol_rate: 128 kBd }
  resampled_evm: { type: evm }
  resampled_errors: { type: symbol_errors, constellation: qpsk }

  direct: { type: channelizer, paths: 64, decimation: 48, offset: 15, channels: $channels, taps: $matched }
  direct_symbols: { type: symbol_sampler, symbol_rate: 128 kBd }
  direct_evm: { type: evm }
  direct_errors: { type: symbol_errors, constellation: qpsk }

connections:
  - data -> send
  - send -> critical -> resample -> resampled_symbols -> resampled_evm.in
  - resampled_symbols -> resampled_errors.in
  - send -> direct -> direct_symbols -> direct_evm.in
  - direct_symbols -> direct_errors.in
  - data -> resampled_evm.reference
  - data -> resampled_errors.reference
  - data -> direct_evm.reference
  - data -> direct_errors.reference

expect:
  - resampled_errors.count == 0
  - direct_errors.count == 0
  # The link alone leaves -40.3 dB, as in link50.yaml.
  - direct_evm.mean < -40.1 dB
  # The resampler's transition covers only the outer fifth of each skirt. It may add a fifth to that error, and
  # chance 0.4 dB to the worst channel.
  - resampled_evm.worst < -39.1 dB
  # Every filter has a gain of 1, and the banks keep each carrier's phase.
  - direct_evm.gain within 0.05 dB of 0 dB
  - resampled_evm.gain within 0.05 dB of 0 dB
  - direct_evm.phase within 0.003 rad of 0 rad
  - resampled_evm.phase within 0.003 rad of 0 rad
  # The two costs, in operations for each sample at 12.288 MS/s. The resampler's input runs at 1/64 of that.
  - critical.operations + resample.operations / 64 > direct.operations
  - direct.operations <= 38 # section VII
