# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section V of Harris, Dick and Rice (2003). Cable television sends 64-QAM at 5 MBd on 6 MHz centres, and a modem wants
# two samples a symbol. A bank at D = M gives 6 MS/s, which each channel must then resample by 5/3. A bank that takes
# only 3M/5 samples a frame gives 10 MS/s at once.
# Try --set transition=3MHz: a cheap resampler lets images in, and only the first receiver makes errors.
version: 1
description: 64-QAM at 5 MBd, at 6 MS/s and resampled by 5/3, beside 10 MS/s straight from the bank

variables:
  channels: -8..7 # of 20, at 120 MS/s
  rolloff: 0.2 # 6 MHz wide, which is just the spacing
  length: 32 * 24 + 1 # 32 symbols
  transition: 400 kHz # of the resampler
  symbols: 3000
  seed: 1
  pulse: { design: rrc, symbol_rate: 5 MBd, rolloff: $rolloff, length: $length }

blocks:
  data: { type: bit_source, bit_rate: 6 * 5M, channels: $channels, bits: 6 * $symbols, seed: $seed }
  map: { type: mapper, constellation: qam64 }
  send: { type: synthesizer, paths: 20, interpolation: 24, taps: $pulse }

  critical: { type: channelizer, paths: 20, decimation: 20, channels: $channels, taps: $pulse }
  # At 6 MS/s a signal touches its own image, so this filter must be sharp, and there is one for each channel.
  resample:
    type: fir
    interpolation: 5
    decimation: 3
    taps: { design: kaiser, passband: 3 MHz - $transition / 2, stopband: 3 MHz + $transition / 2 }
  resampled_symbols: { type: symbol_sampler, symbol_rate: 5 MBd }
  resampled_evm: { type: evm }
  resampled_errors: { type: symbol_errors, constellation: qam64 }

  direct: { type: channelizer, paths: 20, decimation: 12, channels: $channels, taps: $pulse }
  direct_symbols: { type: symbol_sampler, symbol_rate: 5 MBd }
  direct_evm: { type: evm }
  direct_errors: { type: symbol_errors, constellation: qam64 }

connections:
  - data -> map -> send
  - send -> critical -> resample -> resampled_symbols -> resampled_evm.in
  - resampled_symbols -> resampled_errors.in
  - send -> direct -> direct_symbols -> direct_evm.in
  - direct_symbols -> direct_errors.in
  - map -> resampled_evm.reference
  - map -> resampled_errors.reference
  - map -> direct_evm.reference
  - map -> direct_errors.reference

expect:
  - resampled_errors.count == 0
  - direct_errors.count == 0
  # What the two cut pulses leave of other symbols and channels sums to -55.7 dB, and a channel scatters by 0.1 dB.
  - direct_evm.worst < -55 dB
  # The resampler adds its ripple and its images, each at -60 dB, which makes -53.3 dB.
  - resampled_evm.worst < -52.8 dB
  # Every filter has a gain of 1, and the banks keep each carrier's phase.
  - direct_evm.gain within 0.05 dB of 0 dB
  - resampled_evm.gain within 0.05 dB of 0 dB
  - direct_evm.phase within 0.003 rad of 0 rad
  - resampled_evm.phase within 0.003 rad of 0 rad
  # The two costs, in operations for each sample at 120 MS/s. The resampler's input runs at a twentieth of that.
  - critical.operations + resample.operations / 20 > direct.operations
