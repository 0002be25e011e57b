# yaml-language-server: $schema=../../schemas/flowgraph.schema.json
#
# A test signal for radios/ax25-band.yaml: four FM stations that send AFSK packets at the same time, in noise.
version: 1
description: Four packet stations in a band of 16 channels, 25 kHz apart

variables:
  paths: 16
  spacing: 25 kHz
  stations: [-5, -1, 0, 3] # their channels
  snr: 20 dB # in each channel

outputs: [out]

blocks:
  audio:
    type: ../radios/ax25-afsk-transmitter.yaml
    channels: 4
    sample_rate: $spacing
    text:
      - N0CALL-1>APRS:first station
      - N0CALL-2>APRS:second station
      - N0CALL-3>APRS:third station
      - N0CALL-4>APRS:fourth station
  fm: { type: fm_mod, deviation: 6 kHz } # the tones peak at 0.5, and so at 3 kHz
  send:
    type: synthesizer
    paths: $paths
    channels: $stations
    taps: { design: kaiser, passband: 0.3 * $spacing, stopband: 0.7 * $spacing }
  noise: { type: awgn, snr: $snr, bandwidth: $spacing }

connections:
  - audio -> fm -> send -> noise -> out
