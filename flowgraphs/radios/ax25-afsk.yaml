# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Packet radio and APRS on VHF: AX.25 at 1,200 Bd, as the tones 1,200 and 2,200 Hz in an FM receiver's audio.
# Try: phasebank run radios/ax25-afsk.yaml --input audio.wav
version: 1
description: AX.25 packets from audio with AFSK at 1,200 Bd

variables:
  baud: 1200 Bd # on HF: 300 Bd, with tones 200 Hz apart
  mark: 1200 Hz
  space: 2200 Hz

inputs: [in]
outputs: [out]
default_input: ax25-afsk-transmitter.yaml

blocks:
  tones: { type: afsk_demod, symbol_rate: $baud, mark: $mark, space: $space }
  # Bursts are short, and a cheap tracker's clock can be a per cent off, so the timing comes from the edges.
  timing: { type: bit_sync, symbol_rate: $baud }
  nrzi: { type: nrzi_decoder }
  frames: { type: hdlc_deframer }

connections:
  - in -> tones -> timing -> nrzi -> frames -> out

watch:
  in: [spectrum]
  frames: [packets]
