#include <stdint.h>

#define LEAP_MONTH 2

uint8_t days_in(uint8_t month, uint8_t is_leap);
