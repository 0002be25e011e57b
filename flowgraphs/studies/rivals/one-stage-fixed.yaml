# yaml-language-server: $schema=../../../schemas/flowgraph.schema.json
#
# one-stage.yaml as hardware would compute it, with a word length for the converter, the taps and the data path.
version: 1
description: One polyphase bank of 64 paths, in fixed point

variables:
  channels: 4..19
  converter_bits: 14
  tap_bits: 16
  bits: 18
  passband: 72 kHz
  stopband: 120 kHz
  ripple: 0.1 dB
  attenuation: 70 dB

inputs: [in]
outputs: [out]
default_input: ../../signals/fdm50.yaml

blocks:
  converter: { type: quantizer, bits: $converter_bits }
  bank:
    type: fixed_channelizer
    paths: 64
    decimation: 32
    channels: $channels
    tap_bits: $tap_bits
    bits: $bits
    taps: { design: remez, passband: $passband, stopband: $stopband, ripple: $ripple, attenuation: $attenuation }

connections:
  - in -> converter -> bank -> out
