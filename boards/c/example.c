// A whole port, for a desktop computer: files stand in for the parts, and the clock is the count of polls.
//
//   meter CODES FLASH < requests > replies
//
// CODES holds ADC frames, each a u16 E code and a u16 H code. The run ends when they do.
// FLASH is read if it exists, and written at the end. Each change of an output is a line on standard error.
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include "fieldbadge.h"

#define POLL_MS 2
#define FRAMES_PER_MS 10
#define FRAME_BYTES 4
#define LINK_BYTES_PER_MS 1
#define DISPLAY_ADDRESS 0x3c

static FILE* codes;
static uint8_t flash[64 * FIELDBADGE_FLASH_SECTOR_BYTES];
static uint32_t now_ms, fed_ms;
static int32_t waiting_frames, waiting_link_bytes;
static int32_t buzzer_hz, buzzer_percent, motor, led;
static bool is_running = true, is_acknowledged = true;
static jmp_buf reset;

static int32_t least(int32_t a, int32_t b) { return a < b ? a : b; }

static void set_output(const char* name, int32_t* output, int32_t value) {
  if (*output != value) fprintf(stderr, "%lu ms: %s %ld\n", (unsigned long)now_ms, name, (long)value);
  *output = value;
}

void fieldbadge_hal_describe_board(fieldbadge_board_info* info) {
  info->sample_rate_hz = 1000 * FRAMES_PER_MS;
  info->adc_bits = 12;
  info->adc_full_scale_mv = 3300;
  info->flash_bytes = sizeof flash;
  memcpy(info->serial_number, "EXAMPLE1", FIELDBADGE_SERIAL_NUMBER_BYTES);
}

int32_t fieldbadge_hal_adc_read(uint16_t* frames, int32_t max_frames) {
  const int32_t count = (int32_t)fread(frames, FRAME_BYTES, least(max_frames, waiting_frames), codes);
  waiting_frames -= count;
  return count;
}

uint32_t fieldbadge_hal_adc_lost_frames(void) { return 0; }
uint32_t fieldbadge_hal_uptime_ms(void) { return now_ms; }
int32_t fieldbadge_hal_battery_mv(void) { return 4000; }
bool fieldbadge_hal_on_external_power(void) { return false; }
int32_t fieldbadge_hal_buttons_down(void) { return 0; }
void fieldbadge_hal_set_motor(bool is_on) { set_output("motor", &motor, is_on); }
void fieldbadge_hal_set_led(bool is_on) { set_output("led", &led, is_on); }

void fieldbadge_hal_set_buzzer(int32_t pitch_hz, int32_t volume_percent) {
  set_output("buzzerHz", &buzzer_hz, pitch_hz);
  set_output("volumePercent", &buzzer_percent, volume_percent);
}

// The bus holds only a display, which takes everything at once and shows nothing.
void fieldbadge_hal_i2c_transfer(int32_t address, const uint8_t* source, int32_t write_bytes, uint8_t* target,
                                 int32_t read_bytes) {
  (void)source, (void)write_bytes, (void)target;
  is_acknowledged = address == DISPLAY_ADDRESS && read_bytes == 0;
}

int32_t fieldbadge_hal_i2c_status(void) {
  return is_acknowledged ? FIELDBADGE_DEVICE_STATUS_READY : FIELDBADGE_DEVICE_STATUS_FAILED;
}

void fieldbadge_hal_i2c_abort(void) {}

// A real flash starts each operation here, and is busy until it has finished.
void fieldbadge_hal_flash_read(uint32_t address, uint8_t* bytes, int32_t length_bytes) {
  memcpy(bytes, flash + address, length_bytes);
}

void fieldbadge_hal_flash_program(uint32_t address, const uint8_t* bytes, int32_t length_bytes) {
  for (int32_t i = 0; i < length_bytes; i++) flash[address + i] &= bytes[i];
}

void fieldbadge_hal_flash_erase(uint32_t address) { memset(flash + address, 0xff, FIELDBADGE_FLASH_SECTOR_BYTES); }
int32_t fieldbadge_hal_flash_status(void) { return FIELDBADGE_DEVICE_STATUS_READY; }

int32_t fieldbadge_hal_link_read(uint8_t* bytes, int32_t max_bytes) {
  const int32_t count = (int32_t)fread(bytes, 1, least(max_bytes, waiting_link_bytes), stdin);
  waiting_link_bytes -= count;
  return count;
}

int32_t fieldbadge_hal_link_write(const uint8_t* bytes, int32_t length_bytes) {
  return (int32_t)fwrite(bytes, 1, length_bytes, stdout);
}

void fieldbadge_hal_feed_watchdog(void) { fed_ms = now_ms; }
void fieldbadge_hal_power_off(void) { is_running = false; }

// A real board keeps the cause in memory that a reset leaves alone, and resets the processor.
void fieldbadge_hal_trap(void) {
  fprintf(stderr, "%lu ms: trap\n", (unsigned long)now_ms);
  longjmp(reset, 1);
}

static void run(void) {
  if (setjmp(reset) == 0) fieldbadge_start(FIELDBADGE_START_CAUSE_POWER_ON);
  else fieldbadge_start(FIELDBADGE_START_CAUSE_TRAP);
  while (is_running && ungetc(getc(codes), codes) != EOF) {
    now_ms += POLL_MS;
    waiting_frames += POLL_MS * FRAMES_PER_MS;
    waiting_link_bytes += POLL_MS * LINK_BYTES_PER_MS;
    if (now_ms - fed_ms > FIELDBADGE_WATCHDOG_MS) fieldbadge_start(FIELDBADGE_START_CAUSE_WATCHDOG);
    fieldbadge_poll();
  }
}

static int fail(const char* path) {
  perror(path);
  return 1;
}

int main(int argc, char** argv) {
  if (argc != 3) {
    fputs("usage: meter CODES FLASH < requests > replies\n", stderr);
    return 2;
  }
  codes = fopen(argv[1], "rb");
  if (codes == NULL) return fail(argv[1]);
  FILE* stored = fopen(argv[2], "rb");
  const size_t stored_bytes = stored == NULL ? 0 : fread(flash, 1, sizeof flash, stored);
  if (stored != NULL) fclose(stored);
  memset(flash + stored_bytes, 0xff, sizeof flash - stored_bytes);

  run();

  stored = fopen(argv[2], "wb");
  if (stored == NULL || fwrite(flash, sizeof flash, 1, stored) != 1 || fclose(stored) != 0) return fail(argv[2]);
  return 0;
}
