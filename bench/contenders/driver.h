// What the drivers of liquid-dsp's banks share.
#include <complex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <liquid/liquid.h>

enum { CHUNK_SAMPLES = 16384, MOST_TAPS = 1 << 20, PAGE_BYTES = 4096 };

static float taps[MOST_TAPS];

// Starts on a page. malloc's large blocks start 16 bytes into one, where some AMD cores read a file five times slower.
static void *page_aligned(size_t bytes) {
  return aligned_alloc(PAGE_BYTES, (bytes / PAGE_BYTES + 1) * PAGE_BYTES);
}

static FILE *open_or_exit(const char *path, const char *mode) {
  FILE *file = fopen(path, mode);
  if (file) return file;
  perror(path);
  exit(2);
}

// Fills `taps`, and gives the number in each path.
static unsigned read_taps(const char *path, unsigned paths) {
  FILE *file = open_or_exit(path, "r");
  unsigned length = 0;
  while (length < MOST_TAPS / 2 && fscanf(file, "%f", &taps[length]) == 1) length++;
  fclose(file);
  return (length + paths - 1) / paths;
}
