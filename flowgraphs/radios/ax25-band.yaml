# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# One bank splits the band, and ax25-afsk.yaml then takes the whole bundle. Each packet says where it was found.
# The input is I/Q, centred on a channel. Set `paths` to its sample rate over the spacing: 96 for 2.4 MS/s.
version: 1
description: AFSK packets from every FM channel of a band at once

variables:
  paths: 16
  channel_rate: 24 kS/s
  # Carson's rule gives ±5.2 kHz for a deviation of 3 kHz. The rest is room for a carrier that is off.
  taps: { design: kaiser, passband: 6 kHz, stopband: 9 kHz, attenuation: 60 dB }

inputs: [in]
outputs: [out]
default_input: ../signals/packet-band.yaml

blocks:
  bank: { type: channelizer, paths: $paths, output_rate: $channel_rate, taps: $taps }
  audio: { type: fm_demod, deviation: 3 kHz }
  modem: { type: ./ax25-afsk.yaml }

connections:
  - in -> bank -> audio -> modem -> out

watch:
  in: [spectrum]
  out: [packets]
