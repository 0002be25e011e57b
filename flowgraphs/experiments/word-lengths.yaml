# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section I of Harris, Dick and Rice (2003): a filter's artefacts lie at least 5 dB down for each bit of its taps, so
# that 12-bit arithmetic keeps images under -60 dB. Every block here is bit-true.
# Try --set bits=10: both data paths then miss their limits.
version: 1
description: 5 dB a bit for taps, and 12-bit arithmetic through a down-converter and a bank

variables:
  bits: 12 # of every word in the two data paths
  guard_bits: 1
  amplitude: 0.9
  # With exact taps this filter reaches nearly 100 dB, so what leaks is the rounding.
  taps: { design: kaiser, passband: 40 kHz, stopband: 60 kHz, length: 512 }

blocks:
  # A sweep over the flat part of channel 0 tries the filter's stop band in every other channel.
  probe: { type: sweep_source, from: -40 kHz, to: 40 kHz, amplitude: $amplitude, sample_rate: 1.6M, samples: 50k }

  # Only the taps are short in these three banks.
  long: { type: quantizer, bits: 24 }
  bank8: { type: fixed_channelizer, paths: 16, taps: $taps, tap_bits: 8, twiddle_bits: 24, bits: 24 }
  bank11: { type: fixed_channelizer, paths: 16, taps: $taps, tap_bits: 11, twiddle_bits: 24, bits: 24 }
  bank14: { type: fixed_channelizer, paths: 16, taps: $taps, tap_bits: 14, twiddle_bits: 24, bits: 24 }
  taps8: { type: leakage, channels: 0 }
  taps11: { type: leakage, channels: 0 }
  taps14: { type: leakage, channels: 0 }

  # Here all is short: samples, taps, paths, twiddles and each pass of the FFT.
  converters: { type: quantizer, bits: $bits }
  bank:
    type: fixed_channelizer
    paths: 16
    taps: $taps
    tap_bits: $bits
    twiddle_bits: $bits
    guard_bits: $guard_bits
    bits: $bits
  artefacts: { type: leakage, channels: 0 }
  wanted: { type: power }

  # The down-converter of Fig. 5, on a real IF.
  signal:
    { type: tone_source, frequency: 341.237 kHz, amplitude: $amplitude, real: true, sample_rate: 1.6M, samples: 100k }
  converter: { type: quantizer, bits: $bits }
  tune: { type: fixed_mixer, frequency: 310.1 kHz, table_bits: $bits, oscillator_bits: $bits, bits: $bits }
  filter: { type: fixed_fir, taps: $taps, decimation: 16, tap_bits: $bits, bits: $bits }
  image: { type: image_rejection, frequency: 31.137 kHz }
  purity: { type: sinad }

connections:
  - probe -> long
  - long -> bank8 -> taps8
  - long -> bank11 -> taps11
  - long -> bank14 -> taps14
  - probe -> converters -> bank -> artefacts
  - bank -> wanted
  - signal -> converter -> tune -> filter -> image
  - filter -> purity

expect:
  - taps8.worst <= -5 dB * 8
  - taps11.worst <= -5 dB * 11
  - taps14.worst <= -5 dB * 14
  # The paper's 5 dB is a bound. Each bit halves the error of each tap, which is 6 dB.
  - (taps8.worst - taps14.worst) / 6 within 1 dB of 6.02 dB

  # With a step q = 2^-11, the paths and passes leave (1 + 2 + 4 + 8)/4 + 1 times q²/12 in each of I and Q, and the taps
  # 512·(q/16)²/12 of the signal. Beside an amplitude of 0.9, that is -65.6 dB in a channel on average.
  # The worst channel is held to the paper's claim.
  - artefacts.worst <= -60 dB
  - wanted.level[0] within 0.1 dB of -0.92 dB
  - bank.overflows == 0

  - image.worst <= -60 dB
  # The output's rounding, 2·q²/12, lies 67.1 dB under the tone's half. All the others may add as much again.
  - purity.worst >= 64.1 dB
  - converter.overflows + tune.overflows + filter.overflows == 0
