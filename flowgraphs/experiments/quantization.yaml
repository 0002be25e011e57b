# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section I of Harris, Dick and Rice (2003): word lengths. A converter gains 6 dB a bit. A filter's coefficients gain
# about 5 dB a bit, so that 12 bits keep what a bank leaks under -60 dB.
# Try --set amplitude=1.1 to clip the converters, or --set tap_bits=10. word-lengths.yaml has the whole data path.
version: 1
description: What the bits of a converter and of a filter's taps are worth

variables:
  bits: 8
  more_bits: 12
  amplitude: 0.99 # of full scale
  tap_bits: 12

blocks:
  # The tone shares no short period with the sample rate, so its rounding errors are like noise.
  sine: { type: tone_source, frequency: 101.237 kHz, amplitude: $amplitude, real: true, sample_rate: 1M, samples: 50k }
  converter: { type: quantizer, bits: $bits }
  coarse: { type: sinad }
  better_converter: { type: quantizer, bits: $more_bits }
  fine: { type: sinad }

  # A sweep over the flat part of channel 0 tries the filter's stop band in every other channel.
  probe: { type: sweep_source, from: -40 kHz, to: 40 kHz, sample_rate: 1.6M, samples: 200k }
  bank:
    type: channelizer
    paths: 16
    # With exact taps this filter reaches nearly 100 dB, so what leaks is the rounding.
    taps: { design: kaiser, passband: 40 kHz, stopband: 60 kHz, length: 512, bits: $tap_bits }
  artefacts: { type: leakage, channels: 0 }

connections:
  - sine -> converter -> coarse
  - sine -> better_converter -> fine
  - probe -> bank -> artefacts

expect:
  # A full-scale sine has a power of 1/2, and the rounding error one of step²/12.
  - coarse.worst within 0.5 dB of 6.02 dB * $bits + 1.76 dB
  - (fine.worst - coarse.worst) / ($more_bits - $bits) within 0.1 dB of 6.02 dB
  - converter.clipped == 0
  # At 12 bits the step is 1/2047 of the largest tap, which is 1/16. So 512 errors leak 512·step²/12 = -74.0 dB into each
  # of 15 channels, and the worst lies within 3 dB of that: well under the paper's bound of -60 dB.
  - artefacts.total <= -61.5 dB
  - artefacts.worst <= -71 dB

controls:
  bits: { min: 2, max: 16, step: 1 }

watch:
  converter: [spectrum]
  better_converter: [spectrum]
