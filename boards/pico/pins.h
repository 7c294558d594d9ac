// What is wired to each GPIO. docs/pico.md draws it.
#pragma once

enum pin {
  PIN_UART_TX = 0,
  PIN_UART_RX = 1,
  PIN_I2C_SDA = 4,
  PIN_I2C_SCL = 5,
  PIN_BUTTON_A = 10,
  PIN_BUTTON_B = 11,
  PIN_MOTOR = 14,
  PIN_PIEZO = 15,
  PIN_FLASH_RX = 16,
  PIN_FLASH_SELECT = 17,
  PIN_FLASH_CLOCK = 18,
  PIN_FLASH_TX = 19,
  PIN_VBUS = 24,
  PIN_LED = 25,
  PIN_E_DETECTOR = 26,
  PIN_H_DETECTOR = 27,
  PIN_SPARE_ANALOG = 28,
  PIN_THIRD_OF_VSYS = 29,
};
