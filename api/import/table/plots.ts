// Plots, which become edges that the studio watches, and what else only shapes GNU Radio's window.
import { PhasebankError } from '../../../core/errors.js';
import type { PlotKind } from '../../../core/flowgraph/skeleton.js';
import type { Row } from '../row.js';
import { importsOf } from '../variables.js';

function plot(ids: readonly string[], ...plots: PlotKind[]): Row {
  return {
    ids,
    becomes: `a watched edge: ${plots.join(', ')}`,
    convert(block) {
      for (const input of block.inputs) block.watch(input, plots, ['srate', 'bw', 'freq_span', 'samp_rate']);
    },
  };
}

export const PLOTS: readonly Row[] = [
  plot(['qtgui_freq_sink_x', 'wxgui_fftsink2'], 'spectrum'),
  plot(['qtgui_waterfall_sink_x', 'wxgui_waterfallsink2'], 'waterfall'),
  plot(['qtgui_sink_x', 'fosphor_qt_sink_c', 'fosphor_glfw_sink_c', 'fosphor_wx_sink_c'], 'spectrum', 'waterfall'),
  plot(['qtgui_time_sink_x', 'wxgui_scopesink2', 'qtgui_number_sink', 'wxgui_numbersink2'], 'time'),
  plot(['qtgui_const_sink_x', 'wxgui_constellationsink2'], 'constellation'),
  plot(['qtgui_eye_sink_x'], 'eye'),
  plot(
    [
      'qtgui_vector_sink_f',
      'qtgui_histogram_sink_x',
      'wxgui_histosink2',
      'qtgui_time_raster_sink_x',
      'qtgui_ber_sink_b',
    ],
    'auto',
  ),
  plot(['blocks_probe_signal_x', 'blocks_probe_signal_vx', 'blocks_vector_sink_x', 'blocks_tag_debug'], 'time'),
  { ids: ['blocks_tag_gate'], becomes: 'nothing', convert: ({ input }) => input },
  { ids: ['qtgui_tab_widget', 'notebook', 'note'], becomes: 'nothing', convert() {} },
  {
    ids: ['import'],
    becomes: 'nothing',
    convert({ grc }) {
      if (!importsOf(grc)) throw new PhasebankError('it holds Python other than imports, which is never run');
    },
  },
];
