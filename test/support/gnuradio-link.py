"""One of GNU Radio's network blocks, as the other end of a link: gnuradio-link.py BLOCK PORT FILE SAMPLES.

A sink sends the file. A source saves so many samples to it.
"""
import sys
import time

import numpy
from gnuradio import blocks, gr, network, zeromq

name, port, path, samples = sys.argv[1], int(sys.argv[2]), sys.argv[3], int(sys.argv[4])
host, size = '127.0.0.1', gr.sizeof_gr_complex
url = f'tcp://{host}:{port}'
block = {
    'udp_sink': lambda: network.udp_sink(size, 1, host, port, 0, 1472, True),
    'udp_sink_numbered': lambda: network.udp_sink(size, 1, host, port, 1, 1472, True),
    'udp_source': lambda: network.udp_source(size, 1, port, 0, 1472, True, False, False),
    'udp_source_numbered': lambda: network.udp_source(size, 1, port, 1, 1472, True, False, False),
    'tcp_sink': lambda: network.tcp_sink(size, 1, host, port, 1),
    'tcp_source': lambda: network.tcp_source.tcp_source(size, host, port, False),
    'push_sink': lambda: zeromq.push_sink(size, 1, url),
    'push_sink_tagged': lambda: zeromq.push_sink(size, 1, url, 100, True),
    'pull_source': lambda: zeromq.pull_source(size, 1, url),
    'pub_sink': lambda: zeromq.pub_sink(size, 1, url),
    'pub_sink_keyed': lambda: zeromq.pub_sink(size, 1, url, 100, False, -1, 'iq'),
    'sub_source': lambda: zeromq.sub_source(size, 1, url),
    'sub_source_keyed': lambda: zeromq.sub_source(size, 1, url, 100, False, -1, 'iq'),
}[name]()

top = gr.top_block()
if 'source' in name:
    received = blocks.vector_sink_c()
    top.connect(block, received)
    top.start()
    print('ready', flush=True)
    # Its sources do not end by themselves.
    while len(received.data()) < samples:
        time.sleep(0.02)
    top.stop()
    top.wait()
    numpy.array(received.data(), numpy.complex64).tofile(path)
elif name.startswith('pub'):
    # A subscriber misses what comes before it has joined, so the file is repeated.
    top.connect(blocks.file_source(size, path, True), blocks.throttle(size, 1e5), block)
    top.start()
    sys.stdin.read()
    top.stop()
else:
    top.connect(blocks.file_source(size, path), block)
    top.run()
    # ZeroMQ drops what it has not sent when its socket closes.
    if name.startswith('push'):
        sys.stdin.read()
