/** Decides whether a result passes. None of this is in the key, so a changed limit needs no run. */
import type { Criterion, Task } from '../compiler/project.ts';
import { stdlibFolder } from '../compiler/stdlib.ts';
import type { Result } from './record.ts';

const HOLDS: Record<Criterion['operator'], (value: number, limit: number) => boolean> = {
  '==': (value, limit) => value === limit,
  '!=': (value, limit) => value !== limit,
  '<': (value, limit) => value < limit,
  '<=': (value, limit) => value <= limit,
  '>': (value, limit) => value > limit,
  '>=': (value, limit) => value >= limit,
};

/** A tool that exits with 0 but logs errors has failed, unless `option.continue` is set. */
export function hasFatalErrors({ metrics }: Pick<Result, 'metrics'>, task: Task): boolean {
  return (metrics.errors ?? 0) > 0 && !task.continue && task.tool !== 'builtin';
}

/** A standard driver may name outputs after settings, such as one for each timing scenario. Users can't declare those. */
function namesItsOwnOutputs({ tool, driver }: Task): boolean {
  return tool === 'builtin' || driver?.startsWith(`${stdlibFolder}/`) === true;
}

function undeclaredOutputs({ files }: Result, { outputs = [], stdout, stderr }: Task): string[] {
  const declared = [...outputs.map((name) => `outputs/${name}`), stdout?.file, stderr?.file];
  return Object.keys(files).filter(
    (file) =>
      file.startsWith('outputs/') && !declared.some((name) => file === name || file.startsWith(`${name ?? ''}/`)),
  );
}

export function judge(result: Result, task: Task): { misses: string[]; allowed: string[] } {
  const misses: string[] = [];
  const allowed: string[] = [];
  for (const { message, waiver } of result.violations ?? []) {
    if (task.waived?.includes(waiver)) allowed.push(`allowed by ${waiver}: ${message}`);
    else misses.push(message);
  }
  for (const { metric, operator, limit, text } of task.require ?? []) {
    const value = result.metrics[metric];
    if (value === undefined) misses.push(`it requires ${text}, but ${metric} was not measured`);
    else if (!HOLDS[operator](value, limit)) misses.push(`it requires ${text}, but ${metric} is ${value}`);
  }
  const undeclared = task.strict && !namesItsOwnOutputs(task) ? undeclaredOutputs(result, task) : [];
  if (undeclared.length > 0)
    misses.push(`it left ${undeclared.slice(0, 5).join(', ')} without declaring it, and option.strict is set`);
  return { misses, allowed };
}
