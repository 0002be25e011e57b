# yaml-language-server: $schema=../../../schemas/flowgraph.schema.json
#
# The classic down-converter. The CIC filter needs no multiplies, and the filter after it undoes its droop.
version: 1
description: For each channel, a mixer, a CIC filter and its compensator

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
  tune: { type: mixer, frequency: 192 kHz * $channels }
  comb: { type: cic, stages: 4, decimation: 8 }
  shape:
    type: fir
    decimation: 4
    taps:
      design: cic_compensator
      stages: 4
      rate_change: 8
      passband: $passband
      stopband: $stopband
      ripple: $ripple
      attenuation: $attenuation

connections:
  - in -> tune -> comb -> shape -> out
