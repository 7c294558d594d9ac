// What wasm2c's function bodies need in order to run on a bare core: memory, traps and integer operations.
// It stands in for wasm2c's own preamble, which needs a C library and copies every load byte by byte.
#pragma once

#include <stdint.h>

#include "wasm-math.h"

typedef uint8_t u8;
typedef int8_t s8;
typedef uint16_t u16;
typedef int16_t s16;
typedef uint32_t u32;
typedef int32_t s32;
typedef int64_t s64;
// Word alignment is enough, and a board that passes its memory in may not be able to give more.
typedef uint64_t u64 __attribute__((aligned(4)));

typedef struct wasm_instance wasm_instance;

/** The board supplies this. It is called on a failed bounds check, a division by zero or `unreachable`. */
static __attribute__((noreturn)) void wasm_trap(wasm_instance* instance);

#define TRAP (wasm_trap(instance), 0)
#define UNREACHABLE wasm_trap(instance)
#define FUNC_PROLOGUE
#define FUNC_EPILOGUE
#define WASM_INLINE static inline __attribute__((always_inline, unused))
#define WASM_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

// Bounds are checked in steps of 256 bytes. A Cortex-M0+ can then compare against an immediate, and one check serves
// all the fields behind a pointer. An access that passes can overshoot by less than a step, so that much is backed too.
#define WASM_STEP_BYTES 256u
#define WASM_CHECKED_BYTES ((WASM_USED_BYTES + WASM_STEP_BYTES - 1) & -WASM_STEP_BYTES)
#define WASM_BACKED_BYTES (WASM_CHECKED_BYTES + WASM_STEP_BYTES + sizeof(u64))

#if WASM_FIXED_MEMORY
// As separate variables, the globals can be regrouped by the compiler so that one base address reaches several.
struct wasm_instance {
  u8 unused;
};
WASM_GLOBALS(static)
static u8 wasm_memory[WASM_BACKED_BYTES] __attribute__((aligned(8)));
#define WASM_GLOBAL(name) name
#define WASM_MEMORY(instance) ((void)(instance), wasm_memory)
#else
struct wasm_instance {
  WASM_GLOBALS()
  u8 memory[WASM_BACKED_BYTES] __attribute__((aligned(4)));
};
#define WASM_GLOBAL(name) instance->name
#define WASM_MEMORY(instance) ((instance)->memory)
#endif

/** `offset` is always a constant, so all but one comparison folds away. */
WASM_INLINE u8* wasm_address(wasm_instance* instance, u32 address, u32 offset) {
  const u32 whole_steps = offset & -WASM_STEP_BYTES;
  if (WASM_UNLIKELY(whole_steps >= WASM_CHECKED_BYTES || address >= WASM_CHECKED_BYTES - whole_steps)) {
    wasm_trap(instance);
  }
#ifdef __ARM_ARCH_6M__
  // A Cortex-M0+ reaches 128 bytes from a register. The empty asm hides the base from the compiler, which then shares
  // it among the fields of a record at a fixed address, where it would load a whole address for each.
  if (__builtin_constant_p(address)) {
    u8* base = WASM_MEMORY(instance) + ((address + offset) & ~127u);
    __asm__("" : "+l"(base));
    return base + ((address + offset) & 127u);
  }
#endif
  return WASM_MEMORY(instance) + address + offset;
}

/** For the board's side of the HAL: the bytes that the module has pointed at, or a trap if they are not all its own. */
WASM_INLINE u8* wasm_bytes(wasm_instance* instance, u32 address, u32 length) {
  if (WASM_UNLIKELY(address > WASM_USED_BYTES || length > WASM_USED_BYTES - address)) wasm_trap(instance);
  return WASM_MEMORY(instance) + address;
}

WASM_INLINE void wasm_load_data(wasm_instance* instance, u32 address, const u8* data, u32 length) {
  u8* target = wasm_bytes(instance, address, length);
#pragma GCC unroll 1
  for (u32 i = 0; i < length; i++) target[i] = data[i];
}

// Each access is a single instruction, which on a Cortex-M0+ faults unless the module keeps it aligned.
#define WASM_LOAD(name, stored, result)                                     \
  WASM_INLINE result name(wasm_instance* instance, u32 address, u32 offset) { \
    typedef stored __attribute__((may_alias)) cell;                         \
    return (result) * (cell*)wasm_address(instance, address, offset);       \
  }

#define WASM_STORE(name, stored, given)                                                \
  WASM_INLINE void name(wasm_instance* instance, u32 address, u32 offset, given value) { \
    typedef stored __attribute__((may_alias)) cell;                                    \
    *(cell*)wasm_address(instance, address, offset) = (stored)value;                   \
  }

WASM_LOAD(i32_load, u32, u32)
WASM_LOAD(i32_load8_s, s8, u32)
WASM_LOAD(i32_load8_u, u8, u32)
WASM_LOAD(i32_load16_s, s16, u32)
WASM_LOAD(i32_load16_u, u16, u32)
WASM_LOAD(i64_load, u64, u64)
WASM_LOAD(i64_load8_s, s8, u64)
WASM_LOAD(i64_load8_u, u8, u64)
WASM_LOAD(i64_load16_s, s16, u64)
WASM_LOAD(i64_load16_u, u16, u64)
WASM_LOAD(i64_load32_s, s32, u64)
WASM_LOAD(i64_load32_u, u32, u64)
WASM_STORE(i32_store, u32, u32)
WASM_STORE(i32_store8, u8, u32)
WASM_STORE(i32_store16, u16, u32)
WASM_STORE(i64_store, u64, u64)
WASM_STORE(i64_store8, u8, u64)
WASM_STORE(i64_store16, u16, u64)
WASM_STORE(i64_store32, u32, u64)

#define I32_CLZ(x) leading_zeros32(x)
#define I64_CLZ(x) leading_zeros64(x)
#define I32_CTZ(x) (32 - leading_zeros32(~(x) & ((x) - 1)))
#define I64_CTZ(x) (64 - leading_zeros64(~(x) & ((x) - 1)))
#define I32_POPCNT(x) count_ones32(x)
#define I64_POPCNT(x) (count_ones32((u32)(x)) + count_ones32((u32)((x) >> 32)))

#define WASM_ROTATE_LEFT(x, y, mask) (((x) << ((y) & (mask))) | ((x) >> (-(y) & (mask))))
#define I32_ROTL(x, y) WASM_ROTATE_LEFT(x, y, 31)
#define I64_ROTL(x, y) WASM_ROTATE_LEFT(x, y, 63)
#define I32_ROTR(x, y) WASM_ROTATE_LEFT(x, -(y), 31)
#define I64_ROTR(x, y) WASM_ROTATE_LEFT(x, -(y), 63)

#define WASM_UNLESS_ZERO(y, result) (WASM_UNLIKELY((y) == 0) ? TRAP : (result))
#define WASM_OVERFLOWS(x, y, least) WASM_UNLIKELY((x) == (least) && (y) == -1)
#define DIV_U(x, y) WASM_UNLESS_ZERO(y, sizeof(x) == 4 ? (u32)(x) / (u32)(y) : divide64(x, y))
#define REM_U(x, y) WASM_UNLESS_ZERO(y, sizeof(x) == 4 ? (u32)(x) % (u32)(y) : (x) - divide64(x, y) * (y))
#define I32_DIV_S(x, y) WASM_UNLESS_ZERO(y, WASM_OVERFLOWS((s32)x, (s32)y, INT32_MIN) ? TRAP : (s32)x / (s32)y)
#define I32_REM_S(x, y) WASM_UNLESS_ZERO(y, WASM_OVERFLOWS((s32)x, (s32)y, INT32_MIN) ? 0 : (s32)x % (s32)y)
#define I64_DIV_S(x, y) WASM_UNLESS_ZERO(y, WASM_OVERFLOWS((s64)x, (s64)y, INT64_MIN) ? TRAP : divide64_signed(x, y))
#define I64_REM_S(x, y) WASM_UNLESS_ZERO(y, (x) - divide64_signed(x, y) * (y))
