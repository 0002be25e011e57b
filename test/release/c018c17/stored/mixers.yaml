version: 1
inputs: [in]
outputs: [out]
blocks:
  tune: { type: mixer, frequency: [-2k, 2k] }
  filter: { type: fir, decimation: 4, taps: { design: kaiser, passband: 500, stopband: 1500 } }
connections:
  - in -> tune -> filter -> out
