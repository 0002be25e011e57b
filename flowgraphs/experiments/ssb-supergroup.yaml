# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Sections II and VIII of Harris, Dick and Rice (2003): the telephone supergroup, where polyphase banks were first
# widely used. Sixty voices, each one sideband of a suppressed carrier, lie 4 kHz apart from 312 to 552 kHz.
# Try --set stopband=7kHz: the next channel up then folds onto each voice.
version: 1
description: 60 single-sideband channels in one real signal, there and back

variables:
  channels: 78..137 # times 4 kHz, the carriers
  tones: 310 Hz + 52 Hz * (0..59) # all different, so that crosstalk cannot hide under a channel's own tone
  sideband: upper
  paths: 288 # 1.152 MS/s over 4 kHz; a real signal uses half of the bins
  stopband: 4.6 kHz # what folds onto the top of the voice band at 8 kS/s
  # The voice band is 300 to 3,400 Hz.
  taps: { design: kaiser, passband: 3.4 kHz, stopband: $stopband, attenuation: 80 dB }

blocks:
  voices:
    type: channel_tone_source
    frequency: $tones
    channels: $channels
    real: true
    sample_rate: 8k
    samples: 5k
  modulate: { type: ssb_mod, sideband: $sideband }
  send: { type: synthesizer, paths: $paths, interpolation: $paths / 2, taps: $taps, real: true }
  # The filter is symmetric about the carrier, so it also passes the neighbour that lies in the other sideband.
  receive: { type: channelizer, paths: $paths, decimation: $paths / 2, taps: $taps, channels: $channels }
  # That neighbour is rejected here, at the low rate, where a sharp filter is cheap.
  demodulate: { type: ssb_demod, sideband: $sideband }
  heard: { type: tone }
  crosstalk: { type: sinad, frequency: $tones }

connections:
  - voices -> modulate -> send -> receive -> demodulate -> heard
  - demodulate -> crosstalk

expect:
  - heard.frequency within 1 Hz of $tones
  - heard.level within 0.02 dB of -6.02 dB # the other half of a real tone is at the negative frequency
  - heard.phase within 0.001 rad of 0 rad
  # Each tone over everything else in its channel, with all 60 talking. Each bank leaks -80 dB, at worst in phase.
  - crosstalk.worst >= 74 dB
