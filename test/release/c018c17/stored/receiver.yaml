version: 1
inputs: [in]
outputs: [out]
blocks:
  bank: { type: channelizer, paths: 4, decimation: 4, channels: [-1, 1], taps: { design: kaiser, passband: 500, stopband: 1500 } }
connections:
  - in -> bank -> out
