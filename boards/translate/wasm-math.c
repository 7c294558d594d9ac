#include "wasm-math.h"

#include <stdbool.h>

#define DIGIT_BITS 16
#define DIGIT_MASK 0xffffu

uint32_t leading_zeros32(uint32_t value) {
  if (value == 0) return 32;
#ifdef __ARM_FEATURE_CLZ
  return __builtin_clz(value);
#else
  uint32_t zeros = 0;
#pragma GCC unroll 5
  for (uint32_t width = 16; width != 0; width /= 2) {
    if (value >> (32 - width) == 0) {
      zeros += width;
      value <<= width;
    }
  }
  return zeros;
#endif
}

uint32_t count_ones32(uint32_t value) {
  const uint32_t pairs = value - ((value >> 1) & 0x55555555);
  const uint32_t nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return (((nibbles + (nibbles >> 4)) & 0x0f0f0f0f) * 0x01010101) >> 24;
}

/** One step of long division: (rest, next) / divisor, where the divisor's top bit is set and rest < divisor. */
static uint32_t next_digit(uint32_t rest, uint32_t next, uint32_t divisor) {
  const uint32_t leading = divisor >> DIGIT_BITS;
  uint32_t digit = rest / leading;
  uint32_t left_over = rest - digit * leading;
  // A guess from the leading digit alone is at most two too high.
  while (digit > DIGIT_MASK || digit * (divisor & DIGIT_MASK) > (left_over << DIGIT_BITS | next)) {
    digit--;
    left_over += leading;
    if (left_over > DIGIT_MASK) break;
  }
  return digit;
}

/** (high, low) / divisor, where high < divisor. Digits of 16 bits let the 32-bit divider do the work. */
static uint32_t divide_two_words(uint32_t high, uint32_t low, uint32_t divisor) {
  if (high == 0) return low / divisor;
  if (divisor > DIGIT_MASK) {
    const uint32_t shift = leading_zeros32(divisor);
    divisor <<= shift;
    high = high << shift | low >> 1 >> (31 - shift);
    low <<= shift;
    const uint32_t upper = next_digit(high, low >> DIGIT_BITS, divisor);
    const uint32_t rest = (high << DIGIT_BITS | low >> DIGIT_BITS) - upper * divisor;
    return upper << DIGIT_BITS | next_digit(rest, low & DIGIT_MASK, divisor);
  }
  const uint32_t leading = high << DIGIT_BITS | low >> DIGIT_BITS;
  const uint32_t upper = leading / divisor;
  return upper << DIGIT_BITS | ((leading - upper * divisor) << DIGIT_BITS | (low & DIGIT_MASK)) / divisor;
}

/** The divisor's leading 32 bits give a quotient that is off by at most one. */
static uint32_t divide_by_wide(uint64_t dividend, uint64_t divisor) {
  const uint32_t shift = leading_zeros32((uint32_t)(divisor >> 32));
  const uint32_t leading = (uint32_t)(divisor << shift >> 32);
  const uint64_t halved = dividend >> 1;
  uint32_t quotient = divide_two_words((uint32_t)(halved >> 32), (uint32_t)halved, leading) >> (31 - shift);
  if (quotient != 0) quotient--;
  return dividend - quotient * divisor >= divisor ? quotient + 1 : quotient;
}

uint64_t divide64(uint64_t dividend, uint64_t divisor) {
  if (dividend < divisor) return 0;
  if (divisor >> 32 != 0) return divide_by_wide(dividend, divisor);
  const uint32_t narrow = (uint32_t)divisor;
  const uint32_t high = (uint32_t)(dividend >> 32);
  const uint32_t upper = high < narrow ? 0 : high / narrow;
  return (uint64_t)upper << 32 | divide_two_words(high - upper * narrow, (uint32_t)dividend, narrow);
}

uint64_t divide64_signed(uint64_t dividend, uint64_t divisor) {
  const bool dividend_is_negative = (int64_t)dividend < 0;
  const bool divisor_is_negative = (int64_t)divisor < 0;
  const uint64_t size = divide64(dividend_is_negative ? -dividend : dividend, divisor_is_negative ? -divisor : divisor);
  return dividend_is_negative == divisor_is_negative ? size : -size;
}
