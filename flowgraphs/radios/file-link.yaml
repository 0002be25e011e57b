# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# A file crosses the 50 QPSK channels of section VI of Harris, Dick and Rice (2003), dealt out as packets. Each channel
# has its own carrier, phase and timing for the receiver to find. Left alone, this flowgraph sends itself.
# Try --set file=photo.jpg --set copy=copy.jpg, and then --set ebn0=8dB, at which packets go missing.
version: 1
description: A file sent as packets over 50 channels, through noise and offsets

variables:
  file: file-link.yaml
  copy: "" # where to write what arrives; with none, it is only checked
  ebn0: 14 dB
  channels: -25..24
  carriers: 15 Hz * $channels
  phases: 37 deg * $channels
  timings: $channels / 25 # samples at two a symbol
  seed: 1
  bit_rate: 2 * 128k
  taps: { design: kaiser, passband: 96 kHz, stopband: 160 kHz }
  # The QPSK symbols in the order in which a quarter turn takes each to the next. The table is its own inverse.
  turns: [0, 1, 3, 2]

blocks:
  cut: { type: file_sender, path: $file, channels: $channels }
  # The loops lock during the preamble. The scrambler gives them random symbols, whatever the file holds.
  frame: { type: sync_framer, bit_rate: $bit_rate, crc: crc-32, preamble: 4000, postamble: 400 }
  scramble: { type: scrambler }
  # A carrier loop may lock a quarter turn off, so each pair of bits is sent as a number of quarter turns.
  pairs: { type: pack_bits, bits: 2 }
  steps: { type: differential_encoder, modulus: 4 }
  symbols: { type: lookup, table: $turns }
  map: { type: mapper, constellation: qpsk }
  shape: { type: pulse_shaper, samples_per_symbol: 2, rolloff: 0.5 }
  stray: { type: offset, frequency: $carriers, phase: $phases, timing: $timings }
  send: { type: synthesizer, paths: 64, interpolation: 48, taps: $taps }

  noise: { type: awgn, ebn0: $ebn0, bit_rate: $bit_rate, seed: $seed }

  bank: { type: channelizer, paths: 64, decimation: 48, taps: $taps, channels: $channels }
  match: { type: matched_filter, symbol_rate: 128 kBd, rolloff: 0.5 }
  timing: { type: symbol_sync, symbol_rate: 128 kBd }
  carrier: { type: carrier_sync, constellation: qpsk, equalizer: 0 }
  decide: { type: slicer, constellation: qpsk }
  decided: { type: pack_bits, bits: 2 }
  quarters: { type: lookup, table: $turns }
  differences: { type: differential_decoder, modulus: 4 }
  bits: { type: unpack_bits, bits: 2 }
  descramble: { type: descrambler }
  deframe: { type: sync_deframer, crc: crc-32, errors: 6 }
  join: { type: file_receiver, path: $copy }

connections:
  - cut -> frame -> scramble -> pairs -> steps -> symbols -> map -> shape -> stray -> send -> noise
  - noise -> bank -> match -> timing -> carrier -> decide -> decided -> quarters -> differences -> bits
  - bits -> descramble -> deframe -> join

expect:
  - join.intact == 1
