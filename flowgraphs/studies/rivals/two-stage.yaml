# yaml-language-server: $schema=../../../schemas/flowgraph.schema.json
#
# A short filter cuts the band into eight overlapping parts, so the sharp one runs at a quarter of the rate, and only
# on the parts that are wanted. Part p holds channels 8p − 4 to 8p + 3.
version: 1
description: A bank of 8 paths, and then one of 16

variables:
  parts: 1..2
  passband: 72 kHz
  stopband: 120 kHz
  ripple: 0.1 dB
  attenuation: 70 dB

inputs: [in]
outputs: [out]
default_input: ../../signals/fdm50.yaml

blocks:
  # A part's outermost channel is centred 768 kHz from its own centre, and 3.072 MHz folds onto that centre.
  coarse:
    type: channelizer
    paths: 8
    decimation: 4
    channels: $parts
    taps:
      design: remez
      passband: 768 kHz + $passband
      stopband: 3.072 MHz - 768 kHz - $stopband
      ripple: $ripple / 4
      attenuation: $attenuation + 1 dB
  # The other eight channels lie in the coarse filter's transition.
  fine:
    type: channelizer
    paths: 16
    decimation: 8
    channels: -4..3
    taps:
      {
        design: remez,
        passband: $passband,
        stopband: $stopband,
        ripple: 0.75 * $ripple,
        attenuation: $attenuation + 0.1 dB,
      }

connections:
  - in -> coarse -> fine -> out
