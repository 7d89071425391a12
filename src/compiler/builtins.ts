/** Checks the arguments of the builtin tasks. */
import { checkMetric, parseCriterion } from './criteria.ts';
import { textsAt } from './layer.ts';
import type { FlowNode } from './picks.ts';
import type { Criterion, Selection } from './project.ts';
import type { Problems } from './source.ts';

function muxSelection(node: FlowNode, problems: Problems): Selection {
  const order: ['minimum' | 'maximum', string][] = [];
  for (const { text, origin } of textsAt(node.keys, 'args')) {
    const [, operation, operand = ''] = /^(minimum|maximum|same)\((.+)\)$/.exec(text) ?? [];
    if (operation === 'same' && node.inputs.some(({ step }) => step === operand)) return { kind: 'same', as: operand };
    if (operation !== 'minimum' && operation !== 'maximum') {
      problems.error(
        origin,
        `mux takes minimum(<metric>), maximum(<metric>) or same(<an input that selects>), not "${text}"`,
      );
    } else if (checkMetric(operand, origin, problems)) order.push([operation, operand]);
  }
  return { kind: 'mux', order };
}

export function builtinRules(
  task: string,
  node: FlowNode,
  problems: Problems,
): { selection?: Selection; require?: Criterion[] } {
  const { keys, inputs, step } = node;
  // Its inputs may be missing only because they were refused.
  const isCertain = problems.errorCount === 0 || !(keys.children.has('input') || keys.flawed);
  if (inputs.length === 0 && task !== 'nop' && task !== 'join' && isCertain) {
    problems.error(keys.origin, `the step "${step}" (builtin ${task}) needs an input`);
  }
  if (task === 'minimum' || task === 'maximum') return { selection: { kind: task } };
  if (task === 'mux') return { selection: muxSelection(node, problems) };
  if (task !== 'verify') return {};
  const limits = textsAt(keys, 'args');
  if (inputs.length > 1)
    problems.error(keys.origin, `verify checks one node, and the step "${step}" has ${inputs.length} inputs`);
  if (limits.length === 0 && !keys.flawed)
    problems.error(keys.origin, `the step "${step}" (builtin verify) needs limits in args, such as [errors == 0]`);
  return { require: limits.flatMap((limit) => parseCriterion(limit, problems)) };
}
