"""Runs GNU Radio's timing and carrier loops over a cf32 file of QPSK at two samples per symbol.

gnuradio-loops.py INPUT.cf32
"""
import sys

from gnuradio import blocks, digital, gr

points = digital.constellation_qpsk().base()
graph = gr.top_block()
graph.connect(
    blocks.file_source(gr.sizeof_gr_complex, sys.argv[1], False),
    digital.symbol_sync_cc(digital.TED_GARDNER, 2, 0.01, 1.0, 1.0, 0.1, 1, points, digital.IR_MMSE_8TAP),
    digital.costas_loop_cc(0.02, 4),
    blocks.null_sink(gr.sizeof_gr_complex),
)
graph.run()
