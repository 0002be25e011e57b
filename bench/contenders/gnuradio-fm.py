"""GNU Radio's FM receivers on a cf32 file at 2.4 MS/s, with 16-bit WAV at 48 kS/s written to a folder.

gnuradio-fm.py wfm INPUT.cf32 FOLDER OFFSET_HZ   one station, in stereo
gnuradio-fm.py mono INPUT.cf32 FOLDER OFFSET_HZ  the same, in mono
gnuradio-fm.py nfm INPUT.cf32 FOLDER             every 25 kHz channel, with a squelch
"""
import os
import sys

from gnuradio import analog, blocks, filter, gr
from gnuradio.fft import window
from gnuradio.filter import firdes, pfb

RATE, AUDIO_RATE, SPACING, ATTENUATION = 2_400_000, 48_000, 25_000, 70
mode, recording, folder = sys.argv[1:4]
os.makedirs(folder)
graph = gr.top_block()
source = blocks.file_source(gr.sizeof_gr_complex, recording, False)


def low_pass(passband, stopband):
    return firdes.low_pass_2(1, RATE, (passband + stopband) / 2, stopband - passband, ATTENUATION, window.WIN_KAISER, 6.76)


def wav(frequency, channels):
    path = os.path.join(folder, f"channel_{frequency}Hz.wav")
    return blocks.wavfile_sink(path, channels, AUDIO_RATE, blocks.FORMAT_WAV, blocks.FORMAT_PCM_16)


if mode == "nfm":
    paths = RATE // SPACING
    bank = pfb.channelizer_ccf(paths, low_pass(6_250, 18_750))
    graph.connect(source, bank)
    for k in range(paths):
        if 2 * k == paths:
            graph.connect((bank, k), blocks.null_sink(gr.sizeof_gr_complex))
            continue
        graph.connect(
            (bank, k),
            analog.pwr_squelch_cc(-40, 0.01),
            analog.quadrature_demod_cf(0.4),
            filter.rational_resampler_fff(48, 25),
            wav((k if 2 * k < paths else k - paths) * SPACING, 1),
        )
else:
    offset = int(sys.argv[4])
    # Of GNU Radio's tuners, the one that filters by FFT is the faster at this length.
    tuner = filter.freq_xlating_fft_filter_ccc(10, low_pass(100_000, 120_000), offset, RATE)
    sides = 2 if mode == "wfm" else 1
    receiver = analog.wfm_rcv_pll(RATE // 10, 5, 75e-6) if sides == 2 else analog.wfm_rcv(RATE // 10, 5)
    sink = wav(offset, sides)
    graph.connect(source, tuner, receiver)
    for side in range(sides):
        graph.connect((receiver, side), (sink, side))
graph.run()
