# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section I of Harris, Dick and Rice (2003), Fig. 5 beside Fig. 3. One converter samples a real IF at four times its
# frequency, and I and Q are made by arithmetic, which has no imbalance. The only image is what the digital filter
# lets through, where an analogue I/Q mixer is held to -43 dB by its 1 % parts.
# Try --set attenuation=30dB: the image follows the filter.
version: 1
description: A real IF at a quarter of the sample rate, beside an analogue I/Q front end

variables:
  intermediate: 10.7 MHz
  tone: 9.5 MHz # from the centre of the IF; the band is flat to 9.63 MHz either side
  bits: 14
  attenuation: 90 dB
  gain: 1 %
  phase: 0.01 rad

blocks:
  signal:
    type: tone_source
    frequency: $intermediate + $tone
    amplitude: 0.9
    real: true
    sample_rate: 4 * $intermediate
    samples: 100k

  converter: { type: quantizer, bits: $bits }
  # At fs/4 the oscillator is 1, -j, -1, j: exact in any word length.
  baseband: { type: real_to_complex, attenuation: $attenuation }
  digital: { type: image_rejection, frequency: $tone }

  # The analogue front end is an ideal one followed by its faults, and needs a converter for each of I and Q.
  ideal: { type: real_to_complex, attenuation: 120 dB }
  faults: { type: iq_imbalance, gain: $gain, phase: $phase }
  converters: { type: quantizer, bits: $bits }
  analogue: { type: image_rejection, frequency: $tone }

connections:
  - signal -> converter -> baseband -> digital
  - signal -> ideal -> faults -> converters -> analogue

expect:
  - digital.worst <= -90 dB # the filter's stop band
  - analogue.worst within 0.2 dB of -43 dB
