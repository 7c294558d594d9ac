// The translated meter and its HAL, for the Cortex-M4. There is no loader, so it has no variables and no pointer tables.
#include "firmware.h"

#define HAL static __attribute__((unused))
#define ENTRY
#define BOARD_BYTES (sizeof(Board) + sizeof(wasm_instance))

static void read_flash(u8* target, u32 address, u32 length) {
  const volatile u8* source = (const u8*)address;
  for (u32 i = 0; i < length; i++) target[i] = source[i];
}

#include "mailbox.h"

/** Gives the build the size of the board's memory, as the value of a symbol. */
static __attribute__((used)) void declare_size(void) { __asm__(".global board_size\n.set board_size, %c0" ::"i"(BOARD_BYTES)); }

_Noreturn void leave_trapped(Board* board);

static __attribute__((noinline)) void wasm_trap(wasm_instance* instance) { leave_trapped(board_of(instance)); }
