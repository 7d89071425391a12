#include "calendar.h"

static const uint8_t DAYS[12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

uint8_t days_in(uint8_t month, uint8_t is_leap) {
  return DAYS[month - 1] + (is_leap && month == LEAP_MONTH);
}
