# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
version: 1
description: Two scrambled AX.25 packets as a discriminator gives them from FSK

variables:
  baud: 9600 Bd
  text: ["N0CALL>CQ:Hello from orbit", "N0CALL>CQ:Battery 8.1 V"]

outputs: [out]

blocks:
  lines: { type: packet_source, text: $text }
  ax25: { type: ax25_encoder }
  frames: { type: hdlc_framer, bit_rate: $baud }
  g3ruh: { type: scrambler }
  nrzi: { type: nrzi_encoder }
  map: { type: mapper, constellation: bpsk }
  shape: { type: pulse_shaper, samples_per_symbol: 5, rolloff: 0.5 }
  audio: { type: real_part }

connections:
  - lines -> ax25 -> frames -> g3ruh -> nrzi -> map -> shape -> audio -> out
