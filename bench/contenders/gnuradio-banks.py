"""Runs one of GNU Radio's receivers over a cf32 file.

gnuradio-banks.py pfb|xlating PATHS DECIMATION CHANNEL,... TAPS.txt INPUT.cf32 [OUTPUT.cf32]
"""
import sys

from gnuradio import blocks, gr
from gnuradio.filter import freq_xlating_fir_filter_ccf, pfb

kind, paths, decimation, channels, taps_path, input_path, *output = sys.argv[1:]
paths, decimation = int(paths), int(decimation)
channels = [int(k) for k in channels.split(",")]
with open(taps_path) as lines:
    taps = [float(line) for line in lines]

graph = gr.top_block()
source = blocks.file_source(gr.sizeof_gr_complex, input_path, False)
if kind == "pfb":
    bank = pfb.channelizer_ccf(paths, taps, paths / decimation)
    graph.connect(source, bank)
    ports = [(bank, k) for k in channels]
else:
    # At a sample rate of `paths`, channel k lies at frequency k.
    ports = [freq_xlating_fir_filter_ccf(decimation, taps, k, paths) for k in channels]
    for port in ports:
        graph.connect(source, port)

# One sink for all channels spares the scheduler a thread for each.
if output:
    sink = blocks.streams_to_vector(gr.sizeof_gr_complex, len(ports))
    graph.connect(sink, blocks.file_sink(gr.sizeof_gr_complex * len(ports), output[0]))
else:
    sink = blocks.null_sink(gr.sizeof_gr_complex)
for position, port in enumerate(ports):
    graph.connect(port, (sink, position))
graph.run()
