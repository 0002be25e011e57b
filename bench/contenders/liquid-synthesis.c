// Runs one of liquid-dsp's synthesis banks over a cf32 file of interleaved channels.
//   liquid-synthesis BANK PATHS INTERPOLATION TAPS.txt INPUT.cf32 [OUTPUT.cf32]
#include "driver.h"

int main(int argc, char **argv) {
  if (argc < 6) return 2;
  unsigned paths = atoi(argv[2]), interpolation = atoi(argv[3]);
  FILE *input = open_or_exit(argv[5], "rb"), *output = argc > 6 ? open_or_exit(argv[6], "wb") : NULL;
  unsigned depth = read_taps(argv[4], paths);

  firpfbch_crcf critical = NULL;
  firpfbch2_crcf twice = NULL;
  if (!strcmp(argv[1], "firpfbch")) critical = firpfbch_crcf_create(LIQUID_SYNTHESIZER, paths, depth, taps);
  else twice = firpfbch2_crcf_create(LIQUID_SYNTHESIZER, paths, (depth + 1) / 2, taps);
  if (!critical && !twice) return 2;

  size_t most_frames = CHUNK_SAMPLES / paths + 1, frames;
  float complex *x = page_aligned(most_frames * paths * sizeof *x), *y = malloc(interpolation * sizeof *y);
  while ((frames = fread(x, paths * sizeof *x, most_frames, input)) > 0) {
    for (float complex *frame = x; frame < x + frames * paths; frame += paths) {
      if (critical) firpfbch_crcf_synthesizer_execute(critical, frame, y);
      else firpfbch2_crcf_execute(twice, frame, y);
      if (output) fwrite(y, sizeof *y, interpolation, output);
    }
  }
  return output && fclose(output) ? 2 : 0;
}
