# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Audio for radios/fm-transmitter.yaml.
version: 1
description: A chord on the left, and one high note on the right

variables:
  duration: 3 s

outputs: [out]

blocks:
  # The tones are dealt to the two channels in turn.
  notes:
    type: channel_tone_source
    frequency: [440, 1320, 660, 2640]
    amplitude: [0.4, 0.5, 0.3, 0.1]
    channels: 2
    real: true
    sample_rate: 48 kS/s
    samples: $duration * 48 kHz

connections:
  - notes -> out
