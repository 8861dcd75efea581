// Lets the host decide how the memory grows, so that it can hold a solver to a limit.
#include <stddef.h>

__attribute__((import_module("anysmt"), import_name("grow"))) int grow(size_t bytes);

int __wrap_emscripten_resize_heap(size_t bytes) { return grow(bytes); }
