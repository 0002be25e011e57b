# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Four receivers for one specification: 16 neighbouring channels, 192 kHz apart, from 12.288 MS/s to 384 kS/s.
#
#   phasebank sweep architectures.yaml --vary receiver=one-stage,two-stage,cic,half-band --passband 72k --stopband 120k
version: 1
description: The cost of rejection in four architectures

variables:
  receiver: one-stage # a flowgraph in rivals/
  attenuation: 70 dB

inputs: [in]
outputs: [out]
default_input: ../signals/fdm50.yaml

blocks:
  receiver: { type: ./rivals/$receiver.yaml, attenuation: $attenuation }

connections:
  - in -> receiver -> out
