# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# The output has a channel for each bin, from 0 Hz upwards and then the negative frequencies, and a sample for each
# spectrum. A tone of amplitude 1 in the middle of a bin reads 0 dB.
version: 1
description: An integrating FFT spectrometer

variables:
  bins: 256
  average: 1000 # frames in a spectrum; the noise in each bin gets steadier with its square root

inputs: [in]
outputs: [out]
default_input: ../signals/demo-band.yaml

blocks:
  # Each instant of this bundle is one frame of the signal.
  frames: { type: deinterleave, channels: $bins }
  # Without a window, a strong line leaks into every bin. Hann's weights add up to (bins − 1)/2.
  window: { type: channel_window, window: hann, weights: 2 / ($bins - 1) }
  transform: { type: fft, direction: forward }
  # Powers are averaged. Complex values would cancel, since their phase turns from frame to frame.
  power: { type: magnitude, squared: true }
  mean: { type: integrate, samples: $average }
  level: { type: decibels, factor: 10 }

connections:
  - in -> frames -> window -> transform -> power -> mean -> level -> out

controls:
  bins: { choices: [64, 256, 1024] }

watch:
  in: [spectrum, waterfall]
