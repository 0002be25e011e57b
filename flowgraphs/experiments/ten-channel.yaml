# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section IV of Harris, Dick and Rice (2003), Figs. 25 and 26. A tone sweeps slowly across a bank of ten paths, and
# each channel lights in turn. A steady tone then shows why it works: the paths are ten delays, one input sample apart.
# Try --set length=30: three taps a path are too few to make those delays.
version: 1
description: The 10-path bank under a slow sweep, and the delays of its paths

variables:
  rate: 1 MS/s
  spacing: $rate / 10
  length: 170
  duration: 100 ms # of the sweep
  probe: 0.03 * $rate # the steady tone, inside the pass band
  taps: { design: remez, passband: 0.04 * $rate, stopband: 0.06 * $rate, length: $length }

blocks:
  sweep: { type: sweep_source, from: -$rate / 2, to: $rate / 2, sample_rate: $rate, samples: $duration * $rate }
  # Channel -5 straddles half the sample rate. Half a spacing lower, the sweep starts at that channel's lower edge.
  lower: { type: offset, frequency: -$spacing / 2 }
  bank: { type: channelizer, paths: 10, taps: $taps }
  peaks: { type: peak_time }

  # Holding each sample ten times gives every port the same signal, so any difference that follows is the paths' own.
  steady: { type: tone_source, frequency: $probe, sample_rate: $spacing, samples: 1000 }
  hold: { type: fir, interpolation: 10, taps: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1] }
  deal: { type: commutator, ports: 10, offset: 9 }
  paths: { type: polyphase_bank, paths: 10, taps: $taps }
  delays: { type: tone, frequency: $probe }

connections:
  - sweep -> lower -> bank -> peaks
  - steady -> hold -> deal -> paths -> delays

expect:
  # The sweep passes the centre of channel k after (k + 5.5)/10 of its time. The limit is a fiftieth of a channel.
  - peaks.time within $duration / 500 of $duration * ((-5..4) + 5.5) / 10
  - peaks.level within 0.2 dB of 0 dB
  # A commutator makes each port one sample later than the last, and its path is one sample earlier to make up for it.
  # Nine aliases, each at most δ = -60 dB, turn a step of 2π·0.03 rad by at most δ·Σ 2·sin(πk/10) = 12.6·δ, or 7 %.
  - delays.delay_step * $rate within 7 % of -1
  # Each path is all-pass, with a tenth of the gain.
  - delays.level within 0.2 dB of -20 dB

watch:
  sweep: [waterfall]
  bank: [time]
