// Buzzer, motor and LED. The script sees to them once a block.
#pragma once

#include "board.h"

HAL void hal_setBuzzer(wasm_instance* instance, u32 pitch_hz, u32 volume_percent) {
  Board* board = board_of(instance);
  if (pitch_hz != 0 && board->outputs.buzzer_hz == 0) board->pulses.buzzer_hz = pitch_hz;
  board->outputs.buzzer_hz = pitch_hz;
  if (pitch_hz != 0) board->outputs.volume_percent = volume_percent;
}

HAL void hal_setMotor(wasm_instance* instance, u32 is_on) {
  Board* board = board_of(instance);
  if (is_on && !board->outputs.motor) board->pulses.motor = true;
  board->outputs.motor = is_on;
}

HAL void hal_setLed(wasm_instance* instance, u32 is_on) {
  Board* board = board_of(instance);
  if (is_on && !board->outputs.led) board->pulses.led = true;
  board->outputs.led = is_on;
}

static void post_output(Board* board, u32* posted, u32 value) {
  if (*posted != value) board->work |= WORK_OUTPUTS;
  *posted = value;
}

/** A pulse that began and ended within the block lasts a whole block, so that no tick or heartbeat goes missing. */
static void post_outputs(Board* board) {
  Mailbox* mailbox = &board->mailbox;
  const Outputs* now = &board->outputs;
  Outputs* pulses = &board->pulses;
  post_output(board, &mailbox->buzzer_hz, now->buzzer_hz != 0 ? now->buzzer_hz : pulses->buzzer_hz);
  post_output(board, &mailbox->volume_percent, now->volume_percent);
  post_output(board, &mailbox->motor, now->motor | pulses->motor);
  post_output(board, &mailbox->led, now->led | pulses->led);
  pulses->buzzer_hz = pulses->motor = pulses->led = 0;
}
