// Blocks from Waveform, checked against the real-time clock. Waveform itself never says that it has missed samples.
#pragma once

#include "board.h"

_Static_assert(SAMPLE_RATE_HZ == 1000, "frames and milliseconds are counted as one");

#define BLOCKS_PER_SECOND (SAMPLE_RATE_HZ / BLOCK_FRAMES)
/** By the time a block is this late, Waveform has begun to write over it. */
#define LATE_MS (BLOCK_FRAMES - 2)
/** An erase halts the ADC for up to 85 ms, and the block after it may also wait its turn. */
#define LONGEST_ERASE_MS 110
/** Two clocks never quite agree, and programming halts the ADC for a moment. More than this in a second is a loss. */
#define MOST_SLIP_MS 10

/** Only the meter knows whether the detector's output rises or falls with the field. */
static u8 strongest_code(Board* board, u32 probe, const u8* samples) {
  u32 code = samples[0];
  for (u32 i = 1; i < BLOCK_FRAMES; i++) code = wasm_meterStrongerCode(instance_of(board), probe, code, samples[i]);
  return (u8)code;
}

/** Time that the ADC did not see counts as the strongest field of the block around it. */
static void fill_in(Board* board, u32 frames) {
  Sampling* sampling = &board->sampling;
  sampling->filler_frames = frames;
  sampling->filler_e = strongest_code(board, 0, board->mailbox.samples_e);
  sampling->filler_h = strongest_code(board, 1, board->mailbox.samples_h);
}

/** Deals with `frames` that were never sampled. Up to `excused_frames` are filled in; more are reported as lost. */
static void settle(Board* board, s32 frames, s32 excused_frames) {
  Sampling* sampling = &board->sampling;
  if (frames <= excused_frames) fill_in(board, frames);
  else sampling->lost_frames += frames;
  sampling->owed_ms -= frames;
  sampling->least_owed_ms = INT32_MAX;
  sampling->blocks_in_second = 0;
}

/**
 * A block that was only kept waiting is followed by one on time. So only the least lateness of a whole second's blocks
 * is time that the sampling timer has really lost.
 */
static void account_for_block(Board* board) {
  Sampling* sampling = &board->sampling;
  if (!sampling->has_begun || sampling->owed_ms < 0) sampling->owed_ms = 0;
  if (sampling->owed_ms < sampling->least_owed_ms) sampling->least_owed_ms = sampling->owed_ms;
  if (sampling->follows_erase) settle(board, sampling->owed_ms, LONGEST_ERASE_MS);
  else if (sampling->owed_ms >= LATE_MS) settle(board, sampling->owed_ms, 0);
  else if (++sampling->blocks_in_second == BLOCKS_PER_SECOND) settle(board, sampling->least_owed_ms, MOST_SLIP_MS);
  sampling->has_begun = true;
  sampling->follows_erase = false;
}

static void take_block(Board* board, u32 frames, u32 elapsed_ms) {
  Sampling* sampling = &board->sampling;
  sampling->filler_frames = sampling->released_frames = sampling->read_frames = 0;
  sampling->owed_ms += (s32)(elapsed_ms - frames);
  if (frames != 0) account_for_block(board);
  sampling->total_frames = sampling->filler_frames + frames;
}

/** Inlined into the meter's loop, it makes the blob larger. */
HAL __attribute__((noinline)) u32 hal_adcRead(wasm_instance* instance, u32 address, u32 max_frames) {
  Board* board = board_of(instance);
  Sampling* sampling = &board->sampling;
  const u32 count = smaller(max_frames, sampling->released_frames - sampling->read_frames);
  u8* frame = wasm_bytes(instance, address, count * sizeof(u32));
  for (u32 i = 0; i < count; i++, frame += sizeof(u32)) {
    const s32 index = (s32)(sampling->read_frames++ - sampling->filler_frames);
    frame[0] = index < 0 ? sampling->filler_e : board->mailbox.samples_e[index];
    frame[2] = index < 0 ? sampling->filler_h : board->mailbox.samples_h[index];
    frame[1] = frame[3] = 0;
  }
  return count;
}

HAL u32 hal_adcLostFrames(wasm_instance* instance) { return board_of(instance)->sampling.lost_frames; }
