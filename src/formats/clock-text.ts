/** A `clock` is stored as a pin's least, typical and greatest period in seconds. People are shown what they wrote. */

const PERIOD = /^datasheet\.pin\.(.+)\.tperiod\.global$/;

const short = (value: number) => String(Number(value.toPrecision(6)));

function clockText(value: unknown): string | undefined {
  const [period, ...others] = Array.isArray(value) ? (value as unknown[]) : [];
  if (typeof period !== 'number' || period <= 0 || others.some((other) => other !== period)) return undefined;
  return `${short(1e-6 / period)} MHz (${short(period * 1e9)} ns)`;
}

/** The name, the old text and the new one. Undefined when the change is not one of a `clock`, or is too small to show so. */
export function clockChange(
  keypath: string,
  was: unknown,
  is: unknown,
  unset: string,
): [string, string, string] | undefined {
  const pin = PERIOD.exec(keypath)?.[1];
  const [before, now] = [was, is].map((value) => (value === undefined || value === null ? unset : clockText(value)));
  return pin === undefined || !before || !now || before === now ? undefined : [`clock.${pin}`, before, now];
}
