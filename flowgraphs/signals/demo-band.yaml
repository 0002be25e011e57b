# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Three seconds of a band, as a dongle tuned to 108 MHz at 1.2 MS/s might record it:
#   107.7 MHz                     an FM stereo station
#   108 MHz                       the receiver's own DC spike
#   108.1, 108.125 and 108.2 MHz  four AM calls, 30 dB apart in strength
#   108.45 MHz                    three bursts of on-off keying from a sensor
version: 1
description: A demonstration band with FM stereo, AM calls and bursts

outputs: [out]

blocks:
  music: { type: ./stereo-tones.yaml }
  station: { type: ../radios/fm-transmitter.yaml }
  station_rate: { type: resampler, output_rate: 1.2 MS/s, passband: 200 kHz }
  station_up: { type: mixer, frequency: -300 kHz, direction: up }
  station_level: { type: gain, gain: 0.2 }

  voices: { type: channel_tone_source, frequency: [500, 700, 900], real: true, sample_rate: 12 kS/s, samples: 36k }
  calls: { type: am_mod, depth: 0.7 }
  # Each row is half a second, and has the amplitude of the three carriers.
  schedule:
    type: vector_source
    values: [0.3, 0, 0, 0.3, 0.01, 0, 0, 0.01, 0, 0, 0.01, 0.05, 0.1, 0, 0.05, 0.1, 0, 0]
    real: true
    sample_rate: 6
  rows: { type: deinterleave, channels: 3 }
  held: { type: hold, samples: 6000 }
  keyed: { type: multiply }
  calls_up:
    type: synthesizer
    paths: 48
    interpolation: 100
    channels: [4, 5, 8]
    taps: { design: kaiser, passband: 4 kHz, stopband: 8 kHz, attenuation: 80 dB }

  data: { type: bit_source, bit_rate: 5k, bits: 15k }
  sensor: { type: ook_mod }
  # It sends for a tenth of each second, from 0.25 s on.
  timer:
    type: wave_source
    shape: square
    frequency: 1 Hz
    duty: 0.1
    phase: -90 deg
    amplitude: 0.05
    offset: 0.05
    real: true
    sample_rate: 40 kS/s
    samples: 120k
  bursts: { type: multiply }
  bursts_rate: { type: resampler, output_rate: 1.2 MS/s }
  bursts_up: { type: mixer, frequency: 450 kHz, direction: up }

  noise: { type: noise_source, power: -50 dB, sample_rate: 1.2 MS/s, center_frequency: 108 MHz, samples: 3.6M }
  air: { type: add }
  spike: { type: add_constant, value: 0.02 }

connections:
  # The sum takes its centre frequency from its first input.
  - noise -> air -> spike -> out
  - music -> station -> station_rate -> station_up -> station_level -> air
  - voices -> calls -> keyed -> calls_up -> air
  - schedule -> rows -> held -> keyed
  - data -> sensor -> bursts -> bursts_rate -> bursts_up -> air
  - timer -> bursts

watch:
  spike: [spectrum, waterfall]
