# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section V of Harris, Dick and Rice (2003), Fig. 28. The prototype decides what a bank is for. An analyser's channels
# overlap, so that a signal is seen wherever it lies. A separator's do not, so that known signals stay apart.
# Try --set between=2.4: the tone is off the crossover, and the two channels no longer share it equally.
version: 1
description: Channels that overlap at -3, -1 and -0.1 dB, beside channels that separate

variables:
  spacing: 25 kHz
  bandwidth: 16 kHz # of the signals that the separator keeps apart
  attenuation: 60 dB
  between: 2.5 # where the first tone lies, in channels
  inside: 2 * $spacing + $bandwidth / 2 # the second tone, at the edge of channel 2's signal

blocks:
  midway: { type: tone_source, frequency: $between * $spacing, sample_rate: 16 * $spacing, samples: 16k }
  # Overlapping channels are wider than their spacing, so they need D = M/2, or their skirts would fold.
  bank3: &bank
    type: channelizer
    paths: 16
    decimation: 8
    taps: { design: analyser, spacing: $spacing, crossover: -3 dB, attenuation: $attenuation }
  bank1:
    type: channelizer
    paths: 16
    decimation: 8
    taps: { design: analyser, spacing: $spacing, crossover: -1 dB, attenuation: $attenuation }
  bank01:
    type: channelizer
    paths: 16
    decimation: 8
    taps: { design: analyser, spacing: $spacing, crossover: -0.1 dB, attenuation: $attenuation }
  at3: { type: power }
  at1: { type: power }
  at01: { type: power }

  edge: { type: tone_source, frequency: $inside, sample_rate: 16 * $spacing, samples: 16k }
  analyser: *bank
  separator:
    type: channelizer
    paths: 16
    taps: { design: separator, spacing: $spacing, bandwidth: $bandwidth, attenuation: $attenuation }
  overlapping: { type: power }
  apart: { type: power }

connections:
  - midway -> bank3 -> at3
  - midway -> bank1 -> at1
  - midway -> bank01 -> at01
  - edge -> analyser -> overlapping
  - edge -> separator -> apart

expect:
  # A tone half way between two channels shows in both, at the crossover.
  - at3.level[2..3] within 0.01 dB of -3 dB
  - at1.level[2..3] within 0.01 dB of -1 dB
  - at01.level[2..3] within 0.01 dB of -0.1 dB
  # Even the widest channels stop from their neighbours' centres on.
  - at01.level[-8..1, 4..7] <= -$attenuation
  # The edge of a signal passes the separator within its ripple, and only the analyser shows it next door.
  - apart.level[2] within 0.1 dB of 0 dB
  - apart.level[-8..1, 3..7] <= -$attenuation
  - overlapping.level[3] > -$attenuation
