# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Amateur satellites: AX.25 as BPSK in an SSB receiver's audio, with or without the G3RUH scrambler.
# Try: phasebank run radios/ax25-bpsk.yaml --input audio.wav --set baud=9600 --set carrier=12k
version: 1
description: AX.25 packets from audio with BPSK

variables:
  baud: 1200 Bd
  carrier: 1500 Hz # it may be off by half the baud rate
  tunings: -4..4 # in eighths of the baud rate

inputs: [in]
outputs: [out]
default_input: ../signals/ax25-bpsk.yaml

blocks:
  # Doppler takes a signal out of its matched filter, so a receiver listens at each of several tunings.
  tune: { type: mixer, frequency: $carrier + $tunings * $baud / 8 }
  lower: { type: resampler, output_rate: 4 * $baud, passband: $baud, attenuation: 50 dB }
  match: { type: matched_filter, symbol_rate: $baud, rolloff: 0.5, span: 8, flush: true }
  timing: { type: symbol_sync, symbol_rate: $baud }
  phase: { type: carrier_sync, constellation: bpsk, equalizer: 2 }
  decide: { type: slicer, constellation: bpsk }
  nrzi: { type: nrzi_decoder }
  g3ruh: { type: descrambler }
  frames: { type: hdlc_deframer, diversity: true }

connections:
  - in -> tune -> lower -> match -> timing -> phase -> decide -> nrzi -> frames -> out
  - nrzi -> g3ruh -> frames

watch:
  phase: [constellation]
  frames: [packets]
