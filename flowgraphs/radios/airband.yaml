# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Every block after the splitter works on the whole bundle, so 95 channels take no more lines than one.
# The output is all calls mixed, as from one loudspeaker. For a file for each call, connect "audio" to
#   calls: { type: audio_file_sink, path: "calls/{frequency}.wav", split: true }
# In the demonstration band it also opens for the FM station and the sensor, which are signals too.
version: 1
description: An AM receiver that hears every channel of a band at once

variables:
  spacing: 25 kHz # or 25 kHz / 3, the narrow grid of Europe
  margin: 8 dB # by which a call must stand above the noise

inputs: [in]
outputs: [out]
default_input: ../signals/demo-band.yaml

blocks:
  # Speech reaches 3 kHz either side of the carrier. The deep stop band keeps a near aircraft out of other channels.
  channels: { type: channel_splitter, spacing: $spacing, bandwidth: 7 kHz, output_rate: 12.5 kS/s, attenuation: 70 dB }
  # It comes before the demodulator, which would bring the noise of an idle channel up to full loudness.
  squelch: { type: squelch, margin: $margin }
  # The envelope is divided by the carrier's level, so near and far aircraft are equally loud.
  audio: { type: am_demod }
  mix: { type: sum }
  volume: { type: gain, gain: 0.3 }
  rate: { type: resampler, output_rate: 48 kS/s }

connections:
  - in -> channels -> squelch -> audio -> mix -> volume -> rate -> out

controls:
  margin: { min: 2 dB, max: 40 dB, step: 1 dB }

watch:
  in: [waterfall]
  rate: [spectrum, sound]
