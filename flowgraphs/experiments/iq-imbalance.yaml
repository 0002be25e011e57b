# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section I of Harris, Dick and Rice (2003), equations 1 to 3 and Fig. 8. An analogue I/Q mixer whose two paths differ
# by ε in gain and α in phase puts a ghost of channel k in channel -k, at (ε² + α²)/4 of its power. The paper rounds
# that to -40 dB for errors of 1 %; it is -43.0 dB. A blind corrector ahead of the bank takes the ghosts out.
# Try --set gain=5%: the ghosts rise to -32 dB, and the corrector still removes them.
version: 1
description: Ghosts in the mirror channels, before and after I/Q correction

variables:
  gain: 1 %
  phase: 0.01 rad
  dc: 0.003 # shows in channel 0
  busy: [-5, 1, 2, 6]
  remove_dc: true
  taps: { design: kaiser, passband: 10 kHz, stopband: 15 kHz, attenuation: 90 dB }

blocks:
  talkers: { type: noise_source, channels: $busy, sample_rate: 25k, samples: 20k }
  shape: { type: fir, taps: { design: kaiser, passband: 8 kHz, stopband: 10 kHz, attenuation: 90 dB } }
  send: { type: synthesizer, paths: 16, taps: $taps }
  mixer: { type: iq_imbalance, gain: $gain, phase: $phase, dc_i: $dc }
  raw: { type: channelizer, paths: 16, taps: $taps }
  ghosts: { type: leakage, channels: $busy }
  # It is told nothing. A frequency and its mirror should have nothing in common, so it cancels what they share.
  correct: { type: iq_correct, remove_dc: $remove_dc }
  balanced: { type: channelizer, paths: 16, taps: $taps }
  residue: { type: leakage, channels: $busy, skip: 2k } # once the corrector has settled

connections:
  - talkers -> shape -> send -> mixer -> raw -> ghosts
  - mixer -> correct -> balanced -> residue

expect:
  - ghosts.worst within 0.2 dB of -43 dB
  - residue.worst <= -84 dB # what two banks of 90 dB may leak by themselves
  - correct.gain within 0.1 % of $gain
  - correct.phase within 0.001 rad of $phase

controls:
  phase: { min: 0 rad, max: 0.2 rad, step: 0.002 rad }
  dc: { min: 0, max: 0.1 }

watch:
  mixer: [spectrum]
  correct: [spectrum]
