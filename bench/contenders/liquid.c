// Runs one of liquid-dsp's analysis banks over a cf32 file.
//   liquid BANK PATHS DECIMATION TAPS.txt INPUT.cf32 [OUTPUT.cf32]
#include <complex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <liquid/liquid.h>

enum { CHUNK_SAMPLES = 16384, MOST_TAPS = 1 << 20 };

static FILE *open_or_exit(const char *path, const char *mode) {
  FILE *file = fopen(path, mode);
  if (file) return file;
  perror(path);
  exit(2);
}

int main(int argc, char **argv) {
  if (argc < 6) return 2;
  const char *bank = argv[1];
  unsigned paths = atoi(argv[2]), decimation = atoi(argv[3]);
  FILE *tap_file = open_or_exit(argv[4], "r"), *input = open_or_exit(argv[5], "rb");
  FILE *output = argc > 6 ? open_or_exit(argv[6], "wb") : NULL;

  static float taps[MOST_TAPS];
  unsigned length = 0;
  while (length < MOST_TAPS / 2 && fscanf(tap_file, "%f", &taps[length]) == 1) length++;
  unsigned depth = (length + paths - 1) / paths, half_depth = (depth + 1) / 2;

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
