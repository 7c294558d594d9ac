// The integer operations that WebAssembly has and a small processor may lack, so that no compiler library is linked.
#pragma once

#include <stdint.h>

// A build that is all in one file makes these static.
#ifndef WASM_MATH_LINKAGE
#define WASM_MATH_LINKAGE extern
#endif

/** 32 for zero. */
WASM_MATH_LINKAGE uint32_t leading_zeros32(uint32_t value);
WASM_MATH_LINKAGE uint32_t count_ones32(uint32_t value);

/** The divisor is not zero. Both round towards zero; the signed one takes and gives two's complement. */
WASM_MATH_LINKAGE uint64_t divide64(uint64_t dividend, uint64_t divisor);
WASM_MATH_LINKAGE uint64_t divide64_signed(uint64_t dividend, uint64_t divisor);

static inline uint32_t leading_zeros64(uint64_t value) {
  const uint32_t high = (uint32_t)(value >> 32);
  return high != 0 ? leading_zeros32(high) : 32 + leading_zeros32((uint32_t)value);
}
