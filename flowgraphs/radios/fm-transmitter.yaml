# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# The input is a left and a right channel, such as a stereo WAV file at any rate. The output is I/Q at 480 kS/s.
version: 1
description: A broadcast FM stereo transmitter

variables:
  time_constant: 75 us # in the Americas; 50 us in most other places

inputs: [in]
outputs: [out]
default_input: ../signals/stereo-tones.yaml

blocks:
  audio: { type: resampler, output_rate: 48 kS/s, passband: 15 kHz }
  # FM's noise grows with the audio frequency. So the treble is raised here, and lowered again with the noise.
  treble: { type: preemphasis, time_constant: $time_constant }
  # Raised treble must not push the carrier past its deviation.
  limit: { type: clip }
  # L + R stays where a mono radio hears it. L − R goes on 38 kHz, and a pilot at 19 kHz gives that carrier's phase.
  multiplex: { type: stereo_mod, interpolation: 10 }
  # By Carson's rule the signal is 2·(75 + 53) = 256 kHz wide, which 480 kS/s holds with room to spare.
  modulate: { type: fm_mod, deviation: 75 kHz }

connections:
  - in -> audio -> treble -> limit -> multiplex -> modulate -> out
