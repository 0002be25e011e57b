// Runs one of liquid-dsp's analysis banks over a cf32 file.
//   liquid BANK PATHS DECIMATION TAPS.txt INPUT.cf32 [OUTPUT.cf32]
#include "driver.h"

int main(int argc, char **argv) {
  if (argc < 6) return 2;
  const char *bank = argv[1];
  unsigned paths = atoi(argv[2]), decimation = atoi(argv[3]);
  FILE *input = open_or_exit(argv[5], "rb"), *output = argc > 6 ? open_or_exit(argv[6], "wb") : NULL;
  unsigned depth = read_taps(argv[4], paths), half_depth = (depth + 1) / 2;

  firpfbch_crcf critical = NULL;
  firpfbch2_crcf twice = NULL;
  firpfbchr_crcf rational = NULL;
  if (!strcmp(bank, "firpfbch")) critical = firpfbch_crcf_create(LIQUID_ANALYZER, paths, depth, taps);
  else if (!strcmp(bank, "firpfbch2")) twice = firpfbch2_crcf_create(LIQUID_ANALYZER, paths, half_depth, taps);
  else rational = firpfbchr_crcf_create(paths, decimation, half_depth, taps);
  if (!critical && !twice && !rational) return 2;

  size_t most_frames = CHUNK_SAMPLES / decimation + 1, frames;
  float complex *x = malloc(most_frames * decimation * sizeof *x), *y = malloc(paths * sizeof *y);
  while ((frames = fread(x, decimation * sizeof *x, most_frames, input)) > 0) {
    for (float complex *frame = x; frame < x + frames * decimation; frame += decimation) {
      if (critical) {
        firpfbch_crcf_analyzer_execute(critical, frame, y);
      } else if (twice) {
        firpfbch2_crcf_execute(twice, frame, y);
      } else {
        firpfbchr_crcf_push(rational, frame);
        firpfbchr_crcf_execute(rational, y);
      }
      if (output) fwrite(y, sizeof *y, paths, output);
    }
  }
  return output && fclose(output) ? 2 : 0;
}
