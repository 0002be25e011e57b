# yaml-language-server: $schema=../../../schemas/flowgraph.schema.json
#
# Each half-band filter halves the rate, and keeps aliases out of all that the last filter does not stop.
version: 1
description: For each channel, a mixer, four half-band filters and a sharp one

variables:
  channels: 4..19
  half: { design: half_band, passband: $stopband, attenuation: $attenuation + 1 dB }
  passband: 72 kHz
  stopband: 120 kHz
  ripple: 0.1 dB
  attenuation: 70 dB

inputs: [in]
outputs: [out]
default_input: ../../signals/fdm50.yaml

blocks:
  tune: { type: mixer, frequency: 192 kHz * $channels }
  first: { type: fir, decimation: 2, taps: $half }
  second: { type: fir, decimation: 2, taps: $half }
  third: { type: fir, decimation: 2, taps: $half }
  fourth: { type: fir, decimation: 2, taps: $half }
  shape:
    type: fir
    decimation: 2
    taps:
      {
        design: remez,
        passband: $passband,
        stopband: $stopband,
        ripple: 0.9 * $ripple,
        attenuation: $attenuation + 0.1 dB,
      }

connections:
  - in -> tune -> first -> second -> third -> fourth -> shape -> out
