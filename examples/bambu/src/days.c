#include "calendar.h"

uint16_t day_of_year(uint8_t month, uint8_t day, uint8_t is_leap) {
  uint16_t days = day;
  for (uint8_t earlier = 1; earlier < month; earlier++) days += days_in(earlier, is_leap);
  return days;
}
