// What a port calls. There is one meter, in static memory. Call these from one thread, and never from an interrupt.
#ifndef FIELDBADGE_H
#define FIELDBADGE_H

#include "fieldbadge_hal.h"

#ifdef __cplusplus
extern "C" {
#endif

/** Clears the meter's memory and starts it. The board has stopped any transfer that was using one of its buffers. */
void fieldbadge_start(fieldbadge_start_cause cause);

/** Call whenever a block of samples is ready, and on a timer if none comes. */
void fieldbadge_poll(void);

/** For a board that must make up samples: which of two codes of the E (0) or H (1) probe is the stronger field. */
uint16_t fieldbadge_stronger_code(int32_t probe, uint16_t first, uint16_t second);

#ifdef __cplusplus
}
#endif

#endif
