version: 1
inputs: [in]
outputs: [out]
blocks:
  receiver: { type: ./receiver.yaml }
  louder: { type: gain, gain: 2 }
connections:
  - in -> receiver -> louder -> out
