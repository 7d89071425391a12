/** The `clock` directive, which stands for the datasheet keywords of a clock pin. */
import { hasUnit, parseQuantity } from '../formats/units.ts';
import { keywordAt } from './keypath.ts';
import { branch, layerWith, merge, setting, settingsIn, textAt, type Branch } from './layer.ts';
import type { Problems } from './source.ts';

function periodOf(text: string): number | undefined {
  if (!hasUnit(text)) return undefined;
  const hertz = parseQuantity(text, 'Hz');
  const seconds = hertz === undefined ? parseQuantity(text, 's') : 1 / hertz;
  return seconds !== undefined && seconds > 0 && Number.isFinite(seconds) ? seconds : undefined;
}

export function clockLayer(clocks: Branch, problems: Problems): Branch {
  const pins = branch(clocks.origin);
  for (const [pin, entry] of settingsIn(clocks)) {
    const { text = '', origin = clocks.origin } = textAt(entry) ?? {};
    const period = periodOf(text);
    if (period === undefined) {
      problems.error(
        origin,
        `clock.${pin} must be a period or a frequency with its unit, such as 10ns or 12MHz, not "${text}"`,
      );
      continue;
    }
    let keywords = branch(origin);
    for (const [name, value] of [
      ['type', 'clock'],
      ['tperiod', [period, period, period]],
    ] as const) {
      const keyword = keywordAt('datasheet', 'pin', pin, name, 'global');
      keywords = merge(keywords, layerWith(origin, [name, 'global'], setting(keyword, origin, value)));
    }
    pins.children.set(pin, keywords);
  }
  return pins.children.size > 0 ? layerWith(clocks.origin, ['datasheet', 'pin'], pins) : branch(clocks.origin);
}
