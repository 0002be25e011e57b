# yaml-language-server: $schema=../../../schemas/flowgraph.schema.json
#
# two-stage.yaml as hardware would compute it. Its filters are designed 3 dB deeper, to leave room for rounding.
version: 1
description: A bank of 8 paths, and then one of 16, in fixed point

variables:
  parts: 1..2
  passband: 72 kHz
  stopband: 120 kHz
  ripple: 0.1 dB
  attenuation: 73 dB
  converter_bits: 14
  tap_bits: 16
  bits: 18

inputs: [in]
outputs: [out]
default_input: ../../signals/fdm50.yaml

blocks:
  converter: { type: quantizer, bits: $converter_bits }
  coarse:
    type: fixed_channelizer
    tap_bits: $tap_bits
    bits: $bits
    paths: 8
    decimation: 4
    channels: $parts
    taps:
      design: remez
      passband: 768 kHz + $passband
      stopband: 3.072 MHz - 768 kHz - $stopband
      ripple: $ripple / 4
      attenuation: $attenuation + 1 dB
  fine:
    type: fixed_channelizer
    tap_bits: $tap_bits
    bits: $bits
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
  - in -> converter -> coarse -> fine -> out
