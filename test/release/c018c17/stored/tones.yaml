version: 1
blocks:
  tone: { type: tone_source, frequency: 2.1 kHz, amplitude: 0.5, sample_rate: 8 kS/s, center_frequency: 100 MHz, samples: 1000 }
  sigmf: { type: file_sink, path: tones.sigmf-data }
  wav: { type: file_sink, path: tones.wav }
connections:
  - tone -> sigmf
  - tone -> wav
