// Runs one of liquid-dsp's analysis banks over a cf32, cu8 or f32 file.
//   liquid BANK PATHS DECIMATION TAPS.txt INPUT [OUTPUT.cf32]
#include "driver.h"

// Reads up to `most` frames as complex floats, which is all that the banks take. `stored` has room for them.
static size_t read_frames(FILE *input, const char *format, void *stored, float complex *x, size_t frame, size_t most) {
  if (!strcmp(format, ".cf32")) return fread(x, frame * sizeof *x, most, input);
  int real = !strcmp(format, ".f32");
  size_t frames = fread(stored, frame * (real ? 4 : 2), most, input);
  if (real) for (size_t i = 0; i < frames * frame; i++) x[i] = ((float *)stored)[i];
  else for (size_t i = 0; i < 2 * frames * frame; i++) ((float *)x)[i] = (((unsigned char *)stored)[i] - 127.5f) / 127.5f;
  return frames;
}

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
  float complex *x = page_aligned(most_frames * decimation * sizeof *x), *y = malloc(paths * sizeof *y);
  void *stored = page_aligned(most_frames * decimation * sizeof(float));
  while ((frames = read_frames(input, strrchr(argv[5], '.'), stored, x, decimation, most_frames)) > 0) {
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
