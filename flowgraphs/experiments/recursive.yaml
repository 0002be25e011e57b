# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section VIII of Harris, Dick and Rice (2003): recursive paths do a bank's filtering for 3 to 6 times less work.
# Two banks get the same signal, which fills one channel. One has the shortest equiripple FIR that `remez` finds,
# and the other all-pass paths with the same edges and attenuation.
#
#   --set phase=linear   keeps the signal's shape, but saves only about half of the work
#   --set reach=90kHz    spills out of the pass band, where all-pass paths let it into distant channels too
version: 1
description: All-pass paths beside FIR paths, with the same separation for a third of the filter work or less

variables:
  paths: 64
  spacing: 192 kHz
  passband: 0.4 * $spacing
  attenuation: 80 dB
  recursive_attenuation: $attenuation
  phase: nonlinear
  channel: 5
  reach: $passband # the outermost tones' distance from the channel's centre

blocks:
  # Nine tones across the channel, with a power of 1 in all.
  signal:
    type: tone_source
    frequency: $channel * $spacing + $reach * (-4..4) / 4
    amplitude: 1 / 3
    sample_rate: $paths * $spacing
    samples: 4000 * $paths
  deal: { type: commutator, ports: $paths }

  fir:
    type: polyphase_bank
    paths: $paths
    taps: { design: remez, passband: $passband, stopband: $spacing - $passband, attenuation: $attenuation }
  fir_dft: { type: fft, direction: inverse }
  fir_leakage: { type: leakage, channels: $channel }

  allpass:
    type: recursive_bank
    paths: $paths
    passband: $passband
    attenuation: $recursive_attenuation
    phase: $phase
  allpass_dft: { type: fft, direction: inverse }
  # A recursive filter rings for much longer than its delay.
  allpass_leakage: { type: leakage, channels: $channel, skip: 1000 }
  allpass_power: { type: power, skip: 1000 }

connections:
  - signal -> deal
  - deal -> fir -> fir_dft -> fir_leakage
  - deal -> allpass -> allpass_dft -> allpass_leakage
  - allpass_dft -> allpass_power

expect:
  - fir_leakage.worst <= -$attenuation
  - allpass_leakage.worst <= -$attenuation
  # The signal comes through whole, within the FIR's ripple.
  - allpass_power.highest within 0.1 dB of 0 dB
  - allpass.operations <= fir.operations / 3
