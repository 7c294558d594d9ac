// An interrupt fills and empties the FIFOs. DMA would need each byte widened into a command word first, which saves no time.
#include "i2c.h"

#include "chip.h"
#include "clocks.h"
#include "hal-constants.h"
#include "ticks.h"

#define IC_CON REGISTER(0x40044000)
#define IC_TAR REGISTER(0x40044004)
#define IC_DATA_CMD REGISTER(0x40044010)
#define IC_FS_SCL_HCNT REGISTER(0x4004401c)
#define IC_FS_SCL_LCNT REGISTER(0x40044020)
#define IC_INTR_MASK REGISTER(0x40044030)
#define IC_RAW_INTR_STAT REGISTER(0x40044034)
#define IC_TX_TL REGISTER(0x4004403c)
#define IC_CLR_INTR REGISTER(0x40044040)
#define IC_ENABLE REGISTER(0x4004406c)
#define IC_TXFLR REGISTER(0x40044074)
#define IC_RXFLR REGISTER(0x40044078)
#define IC_SDA_HOLD REGISTER(0x4004407c)
#define IC_FS_SPKLEN REGISTER(0x400440a0)

enum { CON_MASTER = BIT(0), CON_FAST = 2 << 1, CON_RESTART_EN = BIT(5), CON_SLAVE_DISABLE = BIT(6) };
enum { INTR_TX_EMPTY = BIT(4), INTR_TX_ABRT = BIT(6), INTR_STOP_DET = BIT(9) };
enum { CMD_READ = BIT(8), CMD_STOP = BIT(9), CMD_RESTART = BIT(10) };

#define FIFO_BYTES 16
#define REFILL_AT_BYTES 1

// In cycles of the slow system clock. Fast mode wants 1.3 µs low, 0.6 µs high, 50 ns spikes ignored, 300 ns of hold.
#define NS_TO_CYCLES(ns) (((ns) * (SLOW_SYSTEM_HZ / MHZ) + 999) / 1000)
#define LOW_CYCLES NS_TO_CYCLES(1500)
#define HIGH_CYCLES NS_TO_CYCLES(1000)
#define SPIKE_CYCLES NS_TO_CYCLES(50)
#define HOLD_CYCLES NS_TO_CYCLES(300)

// The controller adds these to the counts that it is given, and the spike length to the high count.
#define EXTRA_LOW_CYCLES 1
#define EXTRA_HIGH_CYCLES 7

#define TIMEOUT_MS 100
#define RECOVERY_CLOCKS 9
#define RECOVERY_HALF_PERIOD_US 5

static struct {
  const uint8_t *next, *end;
  volatile uint32_t status;
  uint32_t started_ms;
  uint32_t address;
  uint8_t* target;
  /** The bytes to be read that have no command yet, and those that are not in `target` yet. */
  uint32_t unasked_reads, untaken_reads;
  uint32_t read_command;
} i2c;

/** A restart in mid-byte can leave a part holding SDA low. It lets go within nine clocks. */
static void free_bus(void) {
  connect_pin(PIN_I2C_SDA, FUNCTION_SIO, PULL_UP);
  connect_pin(PIN_I2C_SCL, FUNCTION_SIO, PULL_UP);
  for (uint32_t clocks = 0; clocks < RECOVERY_CLOCKS && !read_pin(PIN_I2C_SDA); clocks++) {
    SIO_GPIO_OE_SET = BIT(PIN_I2C_SCL);
    delay_us(RECOVERY_HALF_PERIOD_US);
    SIO_GPIO_OE_CLR = BIT(PIN_I2C_SCL);
    delay_us(RECOVERY_HALF_PERIOD_US);
  }
}

void retune_i2c(void) {
  const uint32_t speed = system_speed();
  free_bus();
  reset_blocks(BLOCK_I2C0);
  IC_INTR_MASK = 0;
  IC_CON = CON_MASTER | CON_FAST | CON_RESTART_EN | CON_SLAVE_DISABLE;
  IC_TAR = i2c.address;
  IC_FS_SCL_LCNT = LOW_CYCLES * speed - EXTRA_LOW_CYCLES;
  IC_FS_SCL_HCNT = (HIGH_CYCLES - SPIKE_CYCLES) * speed - EXTRA_HIGH_CYCLES;
  IC_FS_SPKLEN = SPIKE_CYCLES * speed;
  IC_SDA_HOLD = HOLD_CYCLES * speed;
  IC_TX_TL = REFILL_AT_BYTES;
  IC_ENABLE = 1;
  connect_pin(PIN_I2C_SDA, FUNCTION_I2C, PULL_UP);
  connect_pin(PIN_I2C_SCL, FUNCTION_I2C, PULL_UP);
}

void i2c_start(void) {
  retune_i2c();
  enable_irq(IRQ_I2C0);
}

/** The controller takes a new address only while it is disabled. It is idle here, so that takes effect at once. */
static void set_address(uint32_t address) {
  i2c.address = address;
  IC_ENABLE = 0;
  IC_TAR = address;
  IC_ENABLE = 1;
}

void i2c_transfer(uint32_t address, const uint8_t* source, uint32_t write_length, uint8_t* target, uint32_t read_length) {
  if (i2c.status == DEVICE_STATUS_BUSY) return;
  if (write_length == 0 && read_length == 0) {
    i2c.status = DEVICE_STATUS_FAILED;
    return;
  }
  if (i2c.status == DEVICE_STATUS_FAILED) retune_i2c();
  if (address != i2c.address) set_address(address);
  (void)IC_CLR_INTR;
  i2c.next = source;
  i2c.end = source + write_length;
  i2c.target = target;
  i2c.unasked_reads = i2c.untaken_reads = read_length;
  i2c.read_command = write_length == 0 ? CMD_READ : CMD_READ | CMD_RESTART;
  i2c.started_ms = uptime_ms();
  order_memory();
  i2c.status = DEVICE_STATUS_BUSY;
  IC_INTR_MASK = INTR_TX_EMPTY | INTR_TX_ABRT;
}

static void finish(uint32_t status) {
  IC_INTR_MASK = 0;
  i2c.status = status;
}

static void await_stop(void) { IC_INTR_MASK = INTR_STOP_DET | INTR_TX_ABRT; }

static void queue_writes(void) {
  const uint8_t* next = i2c.next;
  const uint32_t room = FIFO_BYTES - IC_TXFLR;
  const bool is_last = (uint32_t)(i2c.end - next) <= room;
  const uint8_t* const pause = is_last ? i2c.end - 1 : next + room;
#pragma GCC unroll 1
  while (next != pause) IC_DATA_CMD = *next++;
  if (is_last) {
    const bool stops = i2c.unasked_reads == 0;
    IC_DATA_CMD = *next++ | (stops ? CMD_STOP : 0);
    if (stops) await_stop();
  }
  i2c.next = next;
}

/**
 * Each byte to be read takes a command in the transmit FIFO. The controller drops bytes when the receive FIFO is full,
 * so no more are asked for than that can hold. While the commands run out, it holds the clock low.
 */
static __attribute__((noinline)) void serve_reads(void) {
  for (; i2c.untaken_reads > i2c.unasked_reads && IC_RXFLR != 0; i2c.untaken_reads--) *i2c.target++ = IC_DATA_CMD;
  while (i2c.unasked_reads != 0 && i2c.untaken_reads - i2c.unasked_reads < FIFO_BYTES && IC_TXFLR < FIFO_BYTES) {
    const bool stops = --i2c.unasked_reads == 0;
    IC_DATA_CMD = i2c.read_command | (stops ? CMD_STOP : 0);
    i2c.read_command = CMD_READ;
    if (stops) await_stop();
  }
}

void on_i2c_interrupt(void) {
  if (i2c.status != DEVICE_STATUS_BUSY) return;
  const uint32_t events = IC_RAW_INTR_STAT;
  if (events & INTR_TX_ABRT) {
    finish(DEVICE_STATUS_FAILED);
  } else if (i2c.next != i2c.end) {
    queue_writes();
  } else {
    if (i2c.untaken_reads != 0) serve_reads();
    if (events & INTR_STOP_DET) finish(i2c.untaken_reads == 0 ? DEVICE_STATUS_READY : DEVICE_STATUS_FAILED);
  }
}

uint32_t i2c_status(void) {
  if (i2c.status != DEVICE_STATUS_BUSY) return i2c.status;
  // Before a transfer is given up as stuck, the controller itself is asked, so that no lost interrupt can fail it.
  mask_interrupts();
  on_i2c_interrupt();
  if (i2c.status == DEVICE_STATUS_BUSY && uptime_ms() - i2c.started_ms > TIMEOUT_MS) finish(DEVICE_STATUS_FAILED);
  unmask_interrupts();
  return i2c.status;
}

/** As after any failure, the next transfer frees the bus and resets the controller. */
void i2c_abort(void) {
  if (i2c.status == DEVICE_STATUS_BUSY) finish(DEVICE_STATUS_FAILED);
}
