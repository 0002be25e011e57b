# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Bit errors through a polyphase transmitter, white noise and a polyphase receiver. `errors.rate` is what was counted,
# `errors.theory` the exact rate, and `errors.loss` the distance between the two in dB of Eb/N0. A rate is good to
# about 1/√errors.count, so a low one needs many bits.
#
#   phasebank sweep error-rate.yaml --vary ebn0=0,2,4,6,8 --vary constellation=qpsk,qam16
version: 1
description: Bit error rate against Eb/N0, beside theory

variables:
  ebn0: 6 dB
  constellation: qpsk
  seed: 1
  bits: 120k # on each of the four channels
  bit_rate: 120k
  # The symbol rate follows the constellation, so the pulse is given in samples, six a symbol. It was made by
  #   phasebank design rrc --sample-rate 6 --symbol-rate 1 --rolloff 0.5 --length 73 --out pulse.txt
  pulse: { file: pulse.txt }

blocks:
  data: { type: bit_source, bit_rate: $bit_rate, channels: -2..1, bits: $bits, seed: $seed }
  map: { type: mapper, constellation: $constellation }
  # The taps sum to 1, so going up by 6 takes a gain of 6 to leave each channel a power of 1.
  level: { type: gain, gain: 6 }
  send: { type: synthesizer, paths: 4, interpolation: 6, taps: $pulse }
  noise: { type: awgn, ebn0: $ebn0, bit_rate: $bit_rate, seed: $seed }
  # The two filters delay by 12 whole symbols, so each frame falls on a symbol.
  receive: { type: channelizer, paths: 4, decimation: 6, taps: $pulse }
  slice: { type: slicer, constellation: $constellation }
  errors: { type: bit_errors, constellation: $constellation, ebn0: $ebn0 }

connections:
  - data -> map -> level -> send -> noise -> receive -> slice -> errors.in
  - data -> errors.reference

controls:
  ebn0: { min: 0 dB, max: 20 dB, step: 0.5 dB }

watch:
  noise: [spectrum]
  receive: [constellation]
