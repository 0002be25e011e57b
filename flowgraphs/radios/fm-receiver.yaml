# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# The input is I/Q at any rate that holds the station. The output is left and right at 48 kS/s: to hear it, put an
# audio_sink in the place of "out".
version: 1
description: A broadcast FM stereo receiver

variables:
  offset: -300 kHz # of the station from the centre; it can be changed during a run
  time_constant: 75 us # in the Americas; 50 us in most other places
  volume: 0.5

inputs: [in]
outputs: [out]
default_input: ../signals/demo-band.yaml

blocks:
  tune: { type: mixer, frequency: $offset }
  # A narrower filter cuts sidebands off, which distorts. A wider one lets the next station in.
  channel: { type: resampler, output_rate: 240 kS/s, passband: 100 kHz, attenuation: 60 dB }
  # The step in phase from sample to sample is the frequency, whatever the strength.
  demodulate: { type: fm_demod, deviation: 75 kHz }
  # It locks to the 19 kHz pilot. With none, both sides get the mono signal.
  stereo: { type: stereo_demod, decimation: 5 }
  # A station that is off tune leaves a constant.
  off_tune: { type: dc_blocker, cutoff: 5 Hz }
  treble: { type: deemphasis, time_constant: $time_constant }
  volume: { type: gain, gain: $volume }

connections:
  - in -> tune -> channel -> demodulate -> stereo -> off_tune -> treble -> volume -> out

controls:
  offset: { min: -450 kHz, max: 450 kHz, step: 5 kHz }
  volume: { min: 0, max: 1 }
  time_constant: { choices: [75 us, 50 us] }

watch:
  tune: [waterfall]
  volume: [sound, time]
