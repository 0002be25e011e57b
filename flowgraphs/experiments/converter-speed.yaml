# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section I of Harris, Dick and Rice (2003), equations 4 and 5 and Fig. 7. A converter's levels times its sample rate
# are a constant: 16 bits at 10 MS/s, and one fewer for each doubling. The cause is the jitter σ of its clock, which
# leaves a tone at f an SNR of 1/(2πfσ)². With σ = 0.4 ps, a tone at half of 10 MS/s has the 98 dB of 16 bits.
# Try --set jitter=0.1ps: a better clock moves the whole line up by two bits.
version: 1
description: Clock jitter takes one bit from a converter for each doubling of its rate

variables:
  jitter: 0.4 ps
  rate: 10 MS/s # of the slowest; each of the others is 8 times as fast as the last
  tone: 0.40123 # of the sample rate
  bits: 22 # so many that only the clock limits them
  seed: 1

blocks:
  slow_sine:
    { type: tone_source, frequency: $tone * $rate, amplitude: 0.999, real: true, sample_rate: $rate, samples: 50k }
  slow_clock: { type: clock_jitter, rms: $jitter, seed: $seed }
  slow_converter: { type: quantizer, bits: $bits }
  slow: { type: sinad }

  fast_sine:
    {
      type: tone_source,
      frequency: $tone * 8 * $rate,
      amplitude: 0.999,
      real: true,
      sample_rate: 8 * $rate,
      samples: 50k,
    }
  fast_clock: { type: clock_jitter, rms: $jitter, seed: $seed + 1 }
  fast_converter: { type: quantizer, bits: $bits }
  fast: { type: sinad }

  fastest_sine:
    {
      type: tone_source,
      frequency: $tone * 64 * $rate,
      amplitude: 0.999,
      real: true,
      sample_rate: 64 * $rate,
      samples: 50k,
    }
  fastest_clock: { type: clock_jitter, rms: $jitter, seed: $seed + 2 }
  fastest_converter: { type: quantizer, bits: $bits }
  fastest: { type: sinad }

connections:
  - slow_sine -> slow_clock -> slow_converter -> slow
  - fast_sine -> fast_clock -> fast_converter -> fast
  - fastest_sine -> fastest_clock -> fastest_converter -> fastest

expect:
  # 2π · 4.0123 MHz · 0.4 ps is -99.93 dB, and (99.93 - 1.76)/6.02 makes 16.3 bits.
  - slow.worst within 0.2 dB of 99.93 dB
  # Three doublings cost three bits.
  - slow.worst - fast.worst within 0.2 dB of 3 * 6.02 dB
  - fast.worst - fastest.worst within 0.2 dB of 3 * 6.02 dB
