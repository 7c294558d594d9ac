// Both detectors and the battery, sampled without pause and without the processor.
#pragma once

#include <stdint.h>

#define ADC_FRAME_HZ 10000
#define ADC_CHANNELS 2
#define ADC_BITS 12
#define ADC_FULL_SCALE_MV 3300

// Erratum RP2040-E11: codes 512, 1536, 2560 and 3584 are each about ten codes wide, and push the others out of place.
// The firmware takes every code at the worst voltage within eight codes of it.
#define ADC_ERROR_UV 6446

/** Starts afresh, dropping what has not been read. */
void adc_start(void);

/** Gives up to max_frames of the oldest frames, E in the low half of each and H in the high. Returns how many. */
uint32_t adc_read(uint32_t* frames, uint32_t max_frames);

uint32_t adc_lost_frames(void);

/** Valid from a millisecond after the first start. */
uint32_t battery_mv(void);
