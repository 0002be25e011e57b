version: 1
description: A tone through a filter.
variables: { amplitude: 1 }
outputs: [out]
blocks:
  tone: { type: tone_source, frequency: 1 kHz, amplitude: $amplitude, sample_rate: 8 kS/s, samples: 800 }
  smooth: { type: fir, taps: [0.5, 0.5] }
  level: { type: power }
connections:
  - tone -> smooth -> level
  - smooth -> out
expect:
  - level.total > -10 dB
