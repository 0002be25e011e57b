# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Packet radio and amateur satellites: AX.25 as FSK or GMSK in the audio of an FM receiver's discriminator, with or
# without the G3RUH scrambler.
# Try: phasebank run radios/ax25-fsk.yaml --input audio.wav --set baud=4800
version: 1
description: AX.25 packets from a discriminator's audio with FSK

variables:
  baud: 9600 Bd

inputs: [in]
outputs: [out]
default_input: ../signals/ax25-fsk.yaml

blocks:
  lower: { type: resampler, output_rate: 4 * $baud, attenuation: 50 dB }
  # Senders shape their pulses differently. The narrow filter lets in less noise, and the wide one blurs them less.
  narrow: { type: matched_filter, symbol_rate: $baud, rolloff: 0.5, span: 8, flush: true }
  wide: { type: fir, taps: { design: rrc, symbol_rate: 1.25 * $baud, rolloff: 0.4, length: 33 }, flush: true }
  both: { type: bundle }
  timing: { type: symbol_sync, symbol_rate: $baud }
  # The slow slicer is the better in noise. The fast one follows the droop of audio that has lost its low notes.
  slow: { type: slicer, bandwidth: 0.004 }
  fast: { type: slicer, bandwidth: 0.04 }
  all: { type: bundle }
  nrzi: { type: nrzi_decoder }
  g3ruh: { type: descrambler }
  frames: { type: hdlc_deframer, diversity: true }

connections:
  - in -> lower -> narrow -> both -> timing -> slow -> all -> nrzi -> frames -> out
  - lower -> wide -> both
  - timing -> fast -> all
  - nrzi -> g3ruh -> frames

watch:
  in: [spectrum]
  out: [packets]
