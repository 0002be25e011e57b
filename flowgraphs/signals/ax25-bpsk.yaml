# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
version: 1
description: Two scrambled AX.25 packets as BPSK in audio

variables:
  baud: 1200 Bd
  carrier: 1500 Hz
  text: ["N0CALL>CQ:Hello from orbit", "N0CALL>CQ:Battery 8.1 V"]

outputs: [out]

blocks:
  lines: { type: packet_source, text: $text }
  ax25: { type: ax25_encoder }
  frames: { type: hdlc_framer, bit_rate: $baud }
  g3ruh: { type: scrambler }
  nrzi: { type: nrzi_encoder }
  map: { type: mapper, constellation: bpsk }
  shape: { type: pulse_shaper, samples_per_symbol: 40, rolloff: 0.5 }
  raise: { type: mixer, frequency: $carrier, direction: up }
  audio: { type: real_part }

connections:
  - lines -> ax25 -> frames -> g3ruh -> nrzi -> map -> shape -> raise -> audio -> out
