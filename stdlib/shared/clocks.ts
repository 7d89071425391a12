/** The clocks that the project's `clock` directive gives. */
import type { PlanContext } from '../../src/driver.ts';
import { asString, asStrings } from './values.ts';

export type Clock = { readonly port: string; readonly seconds: number };

export function projectClocks(context: PlanContext): Clock[] {
  return context.keys('datasheet', 'pin').flatMap((port) => {
    const pin = ['datasheet', 'pin', port];
    if (asString(context.peek(...pin, 'type', 'global')) !== 'clock') return [];
    const periods = asStrings(context.get(...pin, 'tperiod', 'global')).map(Number);
    const seconds = Math.min(...periods.filter((period) => period > 0));
    if (seconds === Infinity) throw new Error(`the clock ${port} has no period; set clock.${port}`);
    return { port, seconds };
  });
}
