/** Plans a run of one of the Python scripts, and reads what it said. */
import type { Command, Json, Plan, PlanContext, Report, ReportContext } from '../../../src/driver.ts';
import { stageScript } from '../../shared/asic/prepare.ts';
import { GENERATED } from '../../shared/generated.ts';

/** Each module that takes a request, with those that it imports. */
const MODULES = {
  export: ['layouts', 'cells'],
  operations: ['layouts', 'cells'],
  picture: ['layouts'],
  drc: ['layouts', 'markers'],
  markers: [],
} as const;

type Job = { readonly module: keyof typeof MODULES; readonly request: Json };

export type Task = 'export' | 'drc' | 'screenshot' | 'operations' | 'convert_drc_db';

export class Scripts {
  readonly context: PlanContext;
  readonly #task: Task;
  readonly #commands: Command[] = [];
  #waiting: Job[] = [];

  constructor(context: PlanContext, task: Task) {
    this.context = context;
    this.#task = task;
  }

  run(module: Job['module'], request: Json): void {
    for (const name of ['main', 'request', module, ...MODULES[module]])
      stageScript(this.context, 'klayout', this.#task, `klayout/${name}.py`, `${GENERATED}/${name}.py`);
    this.#waiting.push({ module, request });
  }

  /** What has been asked so far runs in one process, with these further arguments. */
  endProcess(...args: string[]): void {
    if (this.#waiting.length === 0) return;
    const path = `${GENERATED}/request${this.#commands.length + 1}.json`;
    this.context.write(path, `${JSON.stringify(this.#waiting, undefined, 2)}\n`);
    this.#commands.push({
      args: ['-b', ...this.context.options, ...args, '-rd', `request=${path}`, '-r', `${GENERATED}/main.py`],
    });
    this.#waiting = [];
  }

  plan(data?: Json): Plan {
    this.endProcess();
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

export function unfinished(what: string): Report {
  return { errors: [`KLayout did not finish ${what}.`] };
}
