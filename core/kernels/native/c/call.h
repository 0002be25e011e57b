// A call of a kernel: a list of numbers, and the memory that the addresses among them point into.
// A kernel gets its pointers from the functions here alone, and they refuse the call if one would leave that memory.
#pragma once
#include <math.h>
#include <setjmp.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  char *memory;
  size_t bytes;
  const double *next, *end;
  jmp_buf refused;
} Call;

typedef struct {
  const char *name;
  double (*run)(Call *);
} Kernel;

/** A loop over whole vectors may read this far past its values. Every allocation has more slack than that. */
enum { OVERREAD_BYTES = 128 };
/** Under this, a sum of a few products of two counts cannot overflow. */
enum { MOST_COUNT = 1 << 29 };

/** NaN if the call is refused. It can then be made again, since no kernel changes its state before its last check. */
static inline double call_kernel(const Kernel *kernel, Call *call) {
  if (setjmp(call->refused)) return NAN;
  return kernel->run(call);
}

static inline void require(Call *call, int holds) {
  if (!holds) longjmp(call->refused, 1);
}

static inline void *bytes_at(Call *call, double address, double bytes) {
  require(call, address >= 0 && address + bytes + OVERREAD_BYTES <= call->bytes);
  return call->memory + (size_t)address;
}

/** So many floats or 32-bit integers. */
static inline void *words_at(Call *call, double address, double words) {
  void *first = bytes_at(call, address, 4 * words);
  require(call, (uintptr_t)first % 4 == 0);
  return first;
}

// Each of these takes the call's next argument.

static inline double take_number(Call *call) {
  require(call, call->next < call->end);
  return *call->next++;
}

static inline size_t take_within(Call *call, size_t least, size_t most) {
  double number = take_number(call);
  require(call, number >= least && number <= most);
  return number;
}

static inline size_t take_count(Call *call) { return take_within(call, 0, MOST_COUNT); }
static inline size_t take_positive(Call *call) { return take_within(call, 1, MOST_COUNT); }
static inline size_t take_width(Call *call) { return take_within(call, 1, 2); }
static inline void *take_words(Call *call, double words) { return words_at(call, take_number(call), words); }

/** Rows of floats, such as the channels of a chunk. */
typedef struct {
  float *first;
  size_t stride;
} Rows;

/** Takes an address and a stride, both in bytes. */
static inline Rows take_rows(Call *call, size_t count, double floats) {
  double address = take_number(call);
  size_t stride = take_within(call, 0, UINT32_MAX) / 4;
  return (Rows){words_at(call, address, (count ? count - 1.0 : 0) * stride + floats), stride};
}
