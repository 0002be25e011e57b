// Runs the native kernels without Node, so that they can be cross-compiled or sanitized.
//   driver MEMORY < SCRIPT
// MEMORY is a file with the heap, which is rewritten at the end. Each line of the script is a kernel's name, a count and
// so many numbers, and prints the result. Once a line has the name `own`, only the ranges on such lines may be touched.
#include <sanitizer/asan_interface.h>
#include <stdio.h>
#include <stdlib.h>

#define KERNELS kernels
#include "../../../../core/kernels/native/c/kernels.c"

int main(int count, char **words) {
  FILE *file = count == 2 ? fopen(words[1], "r+b") : NULL;
  if (!file || fseek(file, 0, SEEK_END)) return 1;
  size_t bytes = ftell(file);
  char *memory = malloc(bytes), name[32];
  rewind(file);
  if (fread(memory, 1, bytes, file) != bytes) return 1;

  double numbers[32];
  for (int length, guarded = 0; scanf("%31s %d", name, &length) == 2;) {
    for (int i = 0; i < length; i++) if (scanf("%lf", numbers + i) != 1) return 1;
    if (strcmp(name, "own") == 0) {
      if (!guarded++) ASAN_POISON_MEMORY_REGION(memory, bytes);
      ASAN_UNPOISON_MEMORY_REGION(memory + (size_t)numbers[0], (size_t)numbers[1] + OVERREAD_BYTES);
    }
    for (const Kernel *kernel = kernels; kernel->name; kernel++) {
      Call call = {.memory = memory, .bytes = bytes, .next = numbers, .end = numbers + length};
      if (strcmp(name, kernel->name) == 0) printf("%f\n", call_kernel(kernel, &call));
    }
  }

  ASAN_UNPOISON_MEMORY_REGION(memory, bytes);
  rewind(file);
  int failed = fwrite(memory, 1, bytes, file) != bytes || fclose(file);
  free(memory);
  return failed;
}
