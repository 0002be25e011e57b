# yaml-language-server: $schema=../../../schemas/flowgraph.schema.json
#
# One filter at the input rate does all the work, and one FFT gives every channel.
version: 1
description: One polyphase bank of 64 paths

variables:
  channels: 4..19
  passband: 72 kHz
  stopband: 120 kHz
  ripple: 0.1 dB
  attenuation: 70 dB

inputs: [in]
outputs: [out]
default_input: ../../signals/fdm50.yaml

blocks:
  bank:
    type: channelizer
    paths: 64
    decimation: 32
    channels: $channels
    taps: { design: remez, passband: $passband, stopband: $stopband, ripple: $ripple, attenuation: $attenuation }

connections:
  - in -> bank -> out
