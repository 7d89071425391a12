/** Plans a run of one of the Python scripts, and reads what it said. */
import type { Command, Json, Plan, PlanContext, ReportContext } from '../../../src/driver.ts';
import { stageScript } from '../../shared/asic/prepare.ts';
import { GENERATED } from '../../shared/generated.ts';
import { unique } from '../../shared/values.ts';

/** Each script with the modules that it imports. */
const MODULES = {
  export: ['request', 'layouts', 'cells'],
  operations: ['request', 'layouts', 'cells'],
  show: ['request', 'layouts'],
  drc: ['request', 'layouts'],
  markers: ['request'],
} as const;

export type Task = 'export' | 'drc' | 'screenshot' | 'operations' | 'convert_drc_db';

export class Scripts {
  readonly context: PlanContext;
  readonly #task: Task;
  readonly #commands: Command[] = [];

  constructor(context: PlanContext, task: Task) {
    this.context = context;
    this.#task = task;
  }

  run(script: keyof typeof MODULES, request: Json, ...args: string[]): void {
    for (const name of [script, ...MODULES[script]])
      stageScript(this.context, 'klayout', this.#task, `klayout/${name}.py`, `${GENERATED}/${name}.py`);
    const path = `${GENERATED}/${this.#commands.length + 1}-${script}.json`;
    this.context.write(path, `${JSON.stringify(request, undefined, 2)}\n`);
    this.#commands.push({
      args: ['-b', ...this.context.options, ...args, '-rd', `request=${path}`, '-r', `${GENERATED}/${script}.py`],
    });
  }

  plan(data?: Json): Plan {
    // The user's own folder could bring in technologies and modules that no key covers.
    const env = { KLAYOUT_HOME: `${GENERATED}/home`, KLAYOUT_PATH: '', LC_ALL: 'C.UTF-8' };
    return { commands: this.#commands, env, data };
  }
}

/** A report that one of the scripts wrote. Each writes it last, so there is none unless it finished. */
export function readReport(context: ReportContext, path: string): unknown {
  try {
    return JSON.parse(context.read(path) ?? '');
  } catch {
    return undefined;
  }
}

export function logged(context: ReportContext, kind: 'ERROR' | 'Warning'): string[] {
  const found: string[] = [];
  for (const line of context.lines(context.log))
    if (line.startsWith(`${kind}: `)) found.push(line.slice(kind.length + 2));
  return unique(found);
}

/** The log's errors, or else what did not finish. */
export function failure(context: ReportContext, what: string): string[] {
  const errors = logged(context, 'ERROR');
  return errors.length > 0 ? errors : [`KLayout did not finish ${what}`];
}
