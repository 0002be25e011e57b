# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# The audio for an FM transmitter's microphone input, which ax25-afsk.yaml receives.
# Try: phasebank run radios/ax25-afsk-transmitter.yaml --set 'text=N0CALL>APRS:hello' --out audio --out-format wav
version: 1
description: AX.25 packets as audio, with AFSK at 1,200 Bd

variables:
  text: # a packet, or a list of them, as SOURCE>DESTINATION,REPEATER:information
    - N0CALL>APRS,WIDE1-1:>Hello from phasebank
    - N0CALL-7>APRS:!4903.50N/07201.75W-A position
  channels: 1 # with more, the packets are dealt to a bundle
  sample_rate: 48 kS/s
  baud: 1200 Bd
  mark: 1200 Hz
  space: 2200 Hz

outputs: [out]

blocks:
  lines: { type: packet_source, text: $text, channels: $channels }
  ax25: { type: ax25_encoder }
  frames: { type: hdlc_framer, bit_rate: $baud }
  nrzi: { type: nrzi_encoder }
  tones: { type: afsk_mod, sample_rate: $sample_rate, mark: $mark, space: $space }

connections:
  - lines -> ax25 -> frames -> nrzi -> tones -> out
