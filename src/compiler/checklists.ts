/** The items of a job's checklists, with the places that their parts were written at. */
import { checkMetric, parseCriterion } from './criteria.ts';
import { branchAt, branchesIn, itemsOf, settingAt, settingsIn, textAt, textsAt, type Branch } from './layer.ts';
import type { Criterion } from './project.ts';
import type { Origin, Problems } from './source.ts';

/** Any part may be `*`, and the job may be `.`. */
export interface TaskPattern {
  readonly job: string;
  readonly step: string;
  readonly index: string;
  readonly origin: Origin;
}

export interface ChecklistItem {
  readonly standard: string;
  readonly name: string;
  readonly criteria: readonly Criterion[];
  readonly tasks: readonly TaskPattern[];
  /** Undefined when no layer sets it. */
  readonly ok?: boolean;
}

function readItem(standard: string, name: string, item: Branch, problems: Problems): ChecklistItem {
  const written = textsAt(item, 'criteria');
  const criteria = written.flatMap((text) => parseCriterion(text, problems));
  for (const [metric, { edits }] of settingsIn(branchAt(item, 'waiver'))) {
    const origin = edits.at(-1)?.origin ?? item.origin;
    const isIdle = criteria.length === written.length && !criteria.some((each) => each.metric === metric);
    if (checkMetric(metric, origin, problems) && isIdle)
      problems.warn(origin, `this waiver excuses nothing, since ${name} has no criterion on ${metric}`);
  }
  const tasks = itemsOf(settingAt(item, 'task')).map(({ value, origin }) => {
    const [job = '', step = '', index = ''] = value as readonly string[];
    return { job, step, index, origin };
  });
  const ok = textAt(item, 'ok');
  return { standard, name, criteria, tasks, ok: ok && ok.text === 'true' };
}

export function readChecklists(job: Branch, problems: Problems): ChecklistItem[] {
  return branchesIn(branchAt(job, 'checklist')).flatMap(([standard, items]) =>
    branchesIn(items).map(([name, item]) => readItem(standard, name, item, problems)),
  );
}
