# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# Section VIII of Harris, Dick and Rice (2003): a bank pays even for a few carriers, and its transform need not be a
# power of two. The ratios 3/5 and 2/5 are read here as D/M, the spacing over the output rate. The text's rates do not
# give both, so the carriers of 3.84 Mchip/s are put 6.144 MHz apart:
#
#    3 carriers at 30.72 MS/s   M = 5,  D = 3   10.24 MS/s out
#   11 carriers at 92.16 MS/s   M = 15, D = 6   15.36 MS/s out, four samples a chip
#
# Try --set mistuning=1Hz: the mixers drift from the banks, which shows how close -120 dB is.
version: 1
description: 5- and 15-point banks at ratios of 3/5 and 2/5, each beside its bank of mixers

variables:
  spacing: 6.144 MHz
  few: -1..1
  many: -5..5
  mistuning: 0 Hz # of the mixers
  chips: 2560 # one slot
  seed: 1
  pulse: { design: rrc, symbol_rate: 3.84 MBd, rolloff: 0.22 }
  taps: { design: kaiser, passband: 2.35 MHz, stopband: $spacing - 2.35 MHz } # flat over a carrier, up to the next

blocks:
  chips5: { type: qpsk_source, symbol_rate: 3.84 MBd, channels: $few, symbols: $chips, seed: $seed }
  send5: { type: synthesizer, paths: 5, output_rate: 5 * $spacing, taps: $pulse }
  bank5: { type: channelizer, paths: 5, decimation: 3, channels: $few, taps: $taps }
  mixers5: { type: mixer, frequency: $spacing * $few + $mistuning }
  filters5: { type: fir, decimation: 3, taps: $taps }
  error5: { type: error }
  match5: { type: matched_filter, symbol_rate: 3.84 MBd, rolloff: 0.22 }
  sample5: { type: symbol_sampler, symbol_rate: 3.84 MBd }
  evm5: { type: evm, fit: false }

  chips15: { type: qpsk_source, symbol_rate: 3.84 MBd, channels: $many, symbols: $chips, seed: $seed }
  send15: { type: synthesizer, paths: 15, output_rate: 15 * $spacing, taps: $pulse }
  bank15: { type: channelizer, paths: 15, decimation: 6, channels: $many, taps: $taps }
  mixers15: { type: mixer, frequency: $spacing * $many + $mistuning }
  filters15: { type: fir, decimation: 6, taps: $taps }
  error15: { type: error }
  match15: { type: matched_filter, symbol_rate: 3.84 MBd, rolloff: 0.22 }
  sample15: { type: symbol_sampler, symbol_rate: 3.84 MBd }
  evm15: { type: evm, fit: false }

connections:
  - chips5 -> send5 -> bank5 -> error5.in
  - send5 -> mixers5 -> filters5 -> error5.reference
  - bank5 -> match5 -> sample5 -> evm5.in
  - chips5 -> evm5.reference
  - chips15 -> send15 -> bank15 -> error15.in
  - send15 -> mixers15 -> filters15 -> error15.reference
  - bank15 -> match15 -> sample15 -> evm15.in
  - chips15 -> evm15.reference

expect:
  # Both compute the same sum, phase included, so only float32 rounding parts them.
  - error5.worst < -120 dB
  - error15.worst < -120 dB
  # They could agree on nonsense, so the chips must come back too, with no gain or phase fitted. A pulse of roll-off α,
  # cut at ±8 chips, loses 1/(48π²α²·8³) of its energy, which is -40.7 dB.
  - evm5.worst < -40.7 dB
  - evm15.worst < -40.7 dB
  - bank5.operations < mixers5.operations + filters5.operations
  - bank15.operations < mixers15.operations + filters15.operations
