/** `option.define`, for a language other than Verilog. */
import type { PlanContext } from '../../src/driver.ts';
import { overriding } from './simulation/draft.ts';
import { defineOverrides, type NamedValue } from './verilog/overrides.ts';
import { readSettings } from './verilog/settings.ts';

/** No other setting of the Verilog counts toward the key. */
export function projectDefines(context: PlanContext): NamedValue[] {
  const get = (...keypath: string[]) =>
    keypath.at(-1) === 'define' ? context.get(...keypath) : context.peek(...keypath);
  return defineOverrides(readSettings(overriding(context, { get }), true)).map((define) => define.result());
}
