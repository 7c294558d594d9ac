// I²C0 as a controller at 400 kHz. It carries the firmware's transfers, and knows nothing of the parts on the bus.
#pragma once

#include <stdint.h>

void i2c_start(void);

/** Call after the processor's speed has changed, which it may only while no transfer is under way. */
void retune_i2c(void);

void i2c_transfer(uint32_t address, const uint8_t* source, uint32_t write_length, uint8_t* target, uint32_t read_length);

/** One of the DEVICE_STATUS constants. */
uint32_t i2c_status(void);

void i2c_abort(void);

void on_i2c_interrupt(void);
