/** What the steps that compile have in common. */
import type { PlanContext } from '../../../src/driver.ts';
import { asString } from '../values.ts';

const SIMULATORS = ['icarus', 'verilator', 'ghdl'];

/** A mistyped name would otherwise fall to the default. */
export function checkSimulatorName(context: PlanContext): void {
  const name = asString(context.peek('option', 'var', 'simulator'));
  if (name === undefined || SIMULATORS.includes(name)) return;
  throw new Error(`option.var.simulator is ${name}, but must be one of ${SIMULATORS.join(', ')}`);
}

export function timescaleOf(context: PlanContext): string {
  const timescale = (asString(context.variables.timescale) ?? '').replaceAll(' ', '');
  if (/^10{0,2}[munpf]?s\/10{0,2}[munpf]?s$/.test(timescale)) return timescale;
  throw new Error(`the variable timescale is ${timescale}, but must be a unit and a precision, as in 1ns/1ps`);
}

function entrypointHint(likelyTops: readonly string[]): string {
  const suggestions = likelyTops.length > 0 ? `, such as ${likelyTops.slice(0, 5).join(' or ')}` : '';
  return `Set option.entrypoint to the bench${suggestions}.`;
}

export function missingTop(top: string, likelyTops: readonly string[]): string {
  return `The sources have no ${top}. ${entrypointHint(likelyTops)}`;
}

/** Such a simulation ends at once, and would pass. */
export function undrivenTop(top: string, likelyTops: readonly string[]): string {
  return `Nothing drives the inputs of ${top}, so it is no bench. ${entrypointHint(likelyTops.filter((name) => name !== top))}`;
}
