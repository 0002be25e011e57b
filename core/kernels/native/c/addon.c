// The Node-API addon. It exports an object of kernels for each instruction set that this processor has, the best first.
// A kernel takes a Uint8Array over the whole memory, and then its numbers.
#define NAPI_VERSION 8
#include <node_api.h>

#include "call.h"

enum { MOST_ARGUMENTS = 32 };

static napi_value invoke(napi_env env, napi_callback_info info) {
  napi_value arguments[MOST_ARGUMENTS], result = NULL;
  double numbers[MOST_ARGUMENTS];
  size_t count = MOST_ARGUMENTS;
  void *kernel, *memory;
  napi_typedarray_type type;
  Call call;
  int valid = napi_get_cb_info(env, info, &count, arguments, NULL, &kernel) == napi_ok && count <= MOST_ARGUMENTS &&
              napi_get_typedarray_info(env, arguments[0], &type, &call.bytes, &memory, NULL, NULL) == napi_ok &&
              type == napi_uint8_array;
  for (size_t i = 1; valid && i < count; i++) valid = napi_get_value_double(env, arguments[i], numbers + i) == napi_ok;
  if (!valid) {
    napi_throw_type_error(env, NULL, "a native kernel takes a Uint8Array and then numbers");
    return NULL;
  }
  call.memory = memory;
  call.next = numbers + 1;
  call.end = numbers + count;
  napi_create_double(env, call_kernel(kernel, &call), &result);
  return result;
}

static void export_kernels(napi_env env, napi_value exports, const char *instructions, const Kernel *kernel) {
  napi_value kernels, function;
  if (napi_create_object(env, &kernels) != napi_ok) return;
  for (; kernel->name; kernel++) {
    if (napi_create_function(env, kernel->name, NAPI_AUTO_LENGTH, invoke, (void *)kernel, &function) != napi_ok) return;
    napi_set_named_property(env, kernels, kernel->name, function);
  }
  napi_set_named_property(env, exports, instructions, kernels);
}

NAPI_MODULE_INIT() {
#ifdef __x86_64__
  extern const Kernel avx512[], avx2[];
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return exports;
  if (__builtin_cpu_supports("avx512f")) export_kernels(env, exports, "AVX-512", avx512);
  export_kernels(env, exports, "AVX2", avx2);
#else
  extern const Kernel neon[];
  export_kernels(env, exports, "NEON", neon);
#endif
  return exports;
}
