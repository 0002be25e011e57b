# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section VIII of Harris, Dick and Rice (2003): the 30 kHz FM channels of analogue mobile telephones. The bank knows
# nothing of the modulation. It only has to pass each channel unchanged, and keep its neighbours out.
# Try --set deviation=14kHz: the filter then cuts sidebands off, which the demodulator turns into harmonics.
version: 1
description: 16 FM channels, 30 kHz apart, each with its own tone

variables:
  channels: -8..7
  tones: 400 Hz + 40 Hz * (0..15)
  # FM has sidebands of size J_n(deviation / tone). For the 1 kHz tone, those past 14 kHz are under -70 dB.
  deviation: 8 kHz
  spacing: 30 kHz
  paths: 32
  # Ripple would change the sidebands' sizes, and so distort as well.
  taps: { design: kaiser, passband: 14 kHz, stopband: 16 kHz, ripple: 0.01 dB, attenuation: 70 dB }

blocks:
  # Each channel runs at twice the spacing, so that the filter's edges do not fold onto the signal.
  voices:
    type: channel_tone_source
    frequency: $tones
    channels: $channels
    real: true
    sample_rate: 2 * $spacing
    samples: 30k
  modulate: { type: fm_mod, deviation: $deviation }
  send: { type: synthesizer, paths: $paths, interpolation: $paths / 2, taps: $taps }
  receive: { type: channelizer, paths: $paths, decimation: $paths / 2, taps: $taps, channels: $channels }
  demodulate: { type: fm_demod, deviation: $deviation }
  heard: { type: tone, size: 8192 }
  purity: { type: sinad, size: 8192 }

connections:
  - voices -> modulate -> send -> receive -> demodulate -> heard
  - demodulate -> purity

expect:
  - heard.frequency within 1 Hz of $tones
  - heard.level within 0.01 dB of 0 dB
  - heard.phase within 0.001 rad of 0 rad
  # A ripple of 0.01 dB changes a sideband by at most 0.058 %, which is -65 dB.
  - purity.worst_distortion <= -65 dB
  - purity.worst >= 63 dB # with two neighbours, each at -70 dB

controls:
  deviation: { min: 1 kHz, max: 20 kHz, step: 500 Hz }

watch:
  send: [spectrum]
  demodulate: [spectrum]
