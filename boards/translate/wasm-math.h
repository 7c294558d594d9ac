// The integer operations that WebAssembly has and a Cortex-M may lack, so that no compiler library is linked.
#pragma once

#include <stdint.h>

/** 32 for zero. */
uint32_t leading_zeros32(uint32_t value);
uint32_t count_ones32(uint32_t value);

/** The divisor is not zero. Both round towards zero; the signed one takes and gives two's complement. */
uint64_t divide64(uint64_t dividend, uint64_t divisor);
uint64_t divide64_signed(uint64_t dividend, uint64_t divisor);

static inline uint32_t leading_zeros64(uint64_t value) {
  const uint32_t high = (uint32_t)(value >> 32);
  return high != 0 ? leading_zeros32(high) : 32 + leading_zeros32((uint32_t)value);
}
