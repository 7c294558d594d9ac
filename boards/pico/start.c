// From reset to main(), and from a fault to a restart.
#include "chip.h"
#include "flash.h"
#include "hal-constants.h"
#include "i2c.h"
#include "restart.h"
#include "ticks.h"
#include "uart.h"
#include "usb.h"

#define MPU_CTRL REGISTER(0xe000ed94)
#define MPU_RBAR REGISTER(0xe000ed9c)
#define MPU_RASR REGISTER(0xe000eda0)

enum { MPU_ENABLE = BIT(0), MPU_PRIVDEFENA = BIT(2), RBAR_VALID = BIT(4), RASR_ENABLE = BIT(0), RASR_NEVER_EXECUTE = BIT(28) };

#define GUARD_SIZE_LOG2 16
#define EXCEPTION_FRAME_WORDS 8

extern uint32_t stack_bottom[], stack_top[], bss_start[], bss_end[];

int main(void);

/** Forbids all access to the 64 KiB below the stack. They hold no RAM, so the guard costs none. */
static void guard_stack(void) {
  MPU_RBAR = ((uintptr_t)stack_bottom - BIT(GUARD_SIZE_LOG2)) | RBAR_VALID;
  MPU_RASR = RASR_NEVER_EXECUTE | (GUARD_SIZE_LOG2 - 1) << 1 | RASR_ENABLE;
  MPU_CTRL = MPU_PRIVDEFENA | MPU_ENABLE;
  __asm__ volatile("dsb\n isb" ::: "memory");
}

void on_reset(void) {
  guard_stack();
  for (uint32_t* word = bss_start; word < bss_end; word++) *word = 0;
  main();
}

__attribute__((used)) static _Noreturn void judge_fault(const uint32_t* stack_pointer) {
  const bool has_overflowed = (uintptr_t)stack_pointer < (uintptr_t)(stack_bottom + EXCEPTION_FRAME_WORDS);
  fail_loudly(has_overflowed ? START_CAUSE_STACK_OVERFLOW : START_CAUSE_HARD_FAULT);
}

/** The stack may be the cause, and a second fault would lock the core, so this takes a new one before it pushes. */
__attribute__((naked)) static void on_fault(void) {
  __asm__ volatile(
      "mov r0, sp\n"
      "ldr r1, =stack_top\n"
      "mov sp, r1\n"
      "bl judge_fault\n"
      ".ltorg");
}

typedef void (*handler)(void);

// An empty entry faults if it is ever taken.
__attribute__((section(".vectors"), used)) static const struct {
  uint32_t* stack;
  handler reset, nmi, hard_fault, unused[12], irq[IRQ_COUNT];
} vectors = {
    .stack = stack_top,
    .reset = on_reset,
    .nmi = on_fault,
    .hard_fault = on_fault,
    .irq[IRQ_TIMER_0] = on_timer_interrupt,
    .irq[IRQ_USBCTRL] = on_usb_interrupt,
    .irq[IRQ_DMA_0] = on_flash_interrupt,
    .irq[IRQ_UART0] = on_uart_interrupt,
    .irq[IRQ_I2C0] = on_i2c_interrupt,
};
