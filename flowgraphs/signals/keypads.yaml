# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Audio for radios/fm-channels-transmitter.yaml.
version: 1
description: Three channels of audio, each dialling its own number

outputs: [out]

blocks:
  keys: { type: dtmf_source, digits: ["123", "456", "789"], sample_rate: 8 kS/s }

connections:
  - keys -> out
