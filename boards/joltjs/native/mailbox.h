// The HAL over a mailbox. Native code cannot call Espruino, so each poll leaves its requests for the script.
// blob.c builds this for the board, and model.c for the model of the board.
#pragma once

#include "board.h"
#include "flash.h"
#include "i2c.h"
#include "link.h"
#include "outputs.h"
#include "sampling.h"

/** The meter slices its long work by polls, so it gets one for every 2 ms, as on a board that can poll that often. */
#define POLLS_PER_BLOCK (BLOCK_FRAMES / 2)
/** Both the battery and USB feed the board through a diode. */
#define DIODE_DROP_MV 350
/** More than a full cell gives, and less than USB does. */
#define EXTERNAL_MV 4450

static void put_u32(u8* bytes, u32 value) {
  for (u32 i = 0; i < sizeof value; i++) bytes[i] = (u8)(value >> 8 * i);
}

HAL void hal_describeBoard(wasm_instance* instance, u32 address) {
  u8* info = wasm_bytes(instance, address, BOARD_INFO_SIZE_BYTES);
  put_u32(info + BOARD_INFO_SAMPLE_RATE_HZ, SAMPLE_RATE_HZ);
  put_u32(info + BOARD_INFO_ADC_BITS, ADC_BITS);
  put_u32(info + BOARD_INFO_ADC_FULL_SCALE_MV, ADC_FULL_SCALE_MV);
  put_u32(info + BOARD_INFO_FLASH_BYTES, LOG_BYTES);
  put_u32(info + BOARD_INFO_ADC_ERROR_UV, 0);
  put_u32(info + BOARD_INFO_ADC_CHANNELS, ADC_CHANNELS);
  put_u32(info + BOARD_INFO_FLASH_PAGE_BYTES, FLASH_PAGE_BYTES);
  put_u32(info + BOARD_INFO_FLASH_ERASE_BYTES, FLASH_SECTOR_BYTES);
  copy_bytes(info + BOARD_INFO_SERIAL_NUMBER, board_of(instance)->mailbox.serial_number, SERIAL_NUMBER_BYTES);
}

HAL u32 hal_uptimeMs(wasm_instance* instance) { return board_of(instance)->uptime_ms; }
HAL u32 hal_batteryMv(wasm_instance* instance) { return board_of(instance)->mailbox.supply_mv + DIODE_DROP_MV; }
HAL u32 hal_onExternalPower(wasm_instance* instance) { return hal_batteryMv(instance) > EXTERNAL_MV; }
HAL u32 hal_buttonsDown(wasm_instance* instance) { return board_of(instance)->buttons; }
HAL void hal_feedWatchdog(wasm_instance* instance) { board_of(instance)->work |= WORK_FEED_WATCHDOG; }
HAL void hal_powerOff(wasm_instance* instance) { board_of(instance)->work |= WORK_POWER_OFF; }

static u32 post_work(Board* board) {
  post_outputs(board);
  return board->work | board->flash.work;
}

/** Starts the meter afresh. Returns Work bits. */
ENTRY u32 board_start(Board* board, u32 cause, u32 buttons, u32 clock_ms) {
  for (u32 at = MAILBOX_BUZZER_HZ; at < BOARD_BYTES; at++) ((u8*)board)[at] = 0;
  board->buttons = board->last_seen_buttons = buttons;
  board->uptime_ms = board->clock_ms = clock_ms;
  wasm_start(instance_of(board));
  wasm_meterStart(instance_of(board), cause);
  return post_work(board);
}

/** Espruino's clock can be set from the console. A step back counts as no time, and a leap forward as a stall. */
static u32 take_elapsed_ms(Board* board, u32 clock_ms) {
  const s32 elapsed_ms = (s32)(clock_ms - board->clock_ms);
  board->clock_ms = clock_ms;
  return elapsed_ms < 0 ? 0 : smaller(elapsed_ms, WATCHDOG_MS);
}

/** The buttons are seen once a block. A glitch at that moment would pass for a press, so a change must be seen twice. */
static void take_buttons(Board* board, u32 buttons) {
  const u32 unsettled = buttons ^ board->last_seen_buttons;
  board->buttons = (board->buttons & unsettled) | (buttons & ~unsettled);
  board->last_seen_buttons = buttons;
}

/** Runs the meter through the block in the mailbox, or through the time alone if `frames` is 0. Returns Work bits. */
ENTRY u32 board_poll(Board* board, u32 frames, u32 buttons, u32 clock_ms) {
  const u32 from_ms = board->uptime_ms;
  const u32 elapsed_ms = take_elapsed_ms(board, clock_ms);
  // The script may have sounded a fault at the start, so the first poll sets the outputs whatever they are.
  board->work = board->sampling.has_begun ? 0 : WORK_OUTPUTS;
  take_buttons(board, buttons);
  finish_transfers(board);
  finish_flash_work(board);
  take_block(board, frames, elapsed_ms);
  for (u32 poll = 1; poll <= POLLS_PER_BLOCK && !(board->work & WORK_POWER_OFF); poll++) {
    board->uptime_ms = from_ms + elapsed_ms * poll / POLLS_PER_BLOCK;
    board->sampling.released_frames = board->sampling.total_frames * poll / POLLS_PER_BLOCK;
    wasm_meterPoll(instance_of(board));
  }
  board->sampling.lost_frames += board->sampling.total_frames - board->sampling.read_frames;
  return post_work(board);
}

ENTRY u32 board_bytes(void) { return BOARD_BYTES; }
