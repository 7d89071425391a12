const padded = (number: number, digits = 2) => String(number).padStart(digits, '0');

/** As `toISOString`, whose first call spends over a millisecond on loading a time zone that it doesn't use. */
export function isoTime(time = new Date()): string {
  const day = `${time.getUTCFullYear()}-${padded(time.getUTCMonth() + 1)}-${padded(time.getUTCDate())}`;
  const clock = `${padded(time.getUTCHours())}:${padded(time.getUTCMinutes())}:${padded(time.getUTCSeconds())}`;
  return `${day}T${clock}.${padded(time.getUTCMilliseconds(), 3)}Z`;
}
