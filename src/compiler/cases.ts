/** `when` and `cases`: which steps of a flow stay, and with which keys. */
import { readConditions } from './conditions.ts';
import type { Context } from './context.ts';
import { keywordAt } from './keypath.ts';
import { branchAt, branchesIn, layerWith, merge, setting, textAt, textsAt, without, type Branch } from './layer.ts';
import { namesWork, withIndexes } from './modules.ts';
import type { JobView } from './tasks.ts';

interface Decision {
  readonly keys: Branch;
  /** The condition that left the step out. */
  readonly unmet?: string;
}

/** A step and each of its cases. */
export function withCases(step: Branch): Branch[] {
  return [step, ...branchesIn(branchAt(step, 'cases')).map(([, each]) => each)];
}

function decideStep(name: string, step: Branch, job: JobView, context: Context): Decision {
  const cases = branchesIn(branchAt(step, 'cases')).map(([caseName, own]) => {
    const keys = { ...merge(without(own, 'when'), step), origin: step.origin };
    const conditions = textsAt(own, 'when');
    const findUnmet = readConditions(conditions, keys, job, context);
    return { caseName, keys, isDefault: conditions.length === 0, findUnmet };
  });
  const chosen =
    cases.find(({ isDefault, findUnmet }) => !isDefault && !findUnmet()) ?? cases.find(({ isDefault }) => isDefault);
  const keys = chosen?.keys ?? step;
  const unmet = readConditions(textsAt(step, 'when'), keys, job, context)();
  if (unmet) {
    const skip = setting(keywordAt('flowgraph', '*', '*', 'skip'), unmet.origin, true);
    return { keys: merge(keys, layerWith(unmet.origin, ['skip'], skip)), unmet: unmet.text };
  }
  if (chosen || cases.length === 0 || withIndexes(step).some(namesWork) || textAt(step, 'skip')?.text === 'true')
    return { keys };
  const needs = cases.map(({ caseName, findUnmet }) => `${caseName} needs "${findUnmet()?.text ?? ''}"`);
  const blamed = step.origin.file.kind === 'stdlib' ? (textAt(job.merged, 'option', 'flow') ?? step) : step;
  if (!step.flawed) context.problems.error(blamed.origin, `no case of the step "${name}" holds: ${needs.join(', ')}`);
  return { keys: { ...step, flawed: true } };
}

/** The flow with each step's case merged in, and with `skip` on the steps whose conditions fail. */
export function decideSteps(flow: Branch, job: JobView, context: Context): Branch {
  const steps = branchesIn(flow);
  if (!steps.some(([, { children }]) => children.has('when') || children.has('cases'))) return flow;
  const decisions = steps.map(([name, step]) => ({ name, ...decideStep(name, step, job, context) }));
  const reasons = decisions.flatMap(({ name, unmet }) => (unmet === undefined ? [] : [`${name} needs "${unmet}"`]));
  if (reasons.length > 0 && decisions.every(({ keys }) => textAt(keys, 'skip')?.text === 'true')) {
    const { origin } = textAt(job.merged, 'option', 'flow') ?? flow;
    context.problems.error(origin, `every step of the flow is left out: ${reasons.join(', ')}`);
  }
  return { ...flow, children: new Map(decisions.map(({ name, keys }) => [name, keys])) };
}
