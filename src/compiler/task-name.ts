/** Which tool and task a node runs. */
import { suggestion } from '../formats/suggest.ts';
import { branchAt, isRefused, textAt, type Branch } from './layer.ts';
import type { FlowNode } from './picks.ts';
import type { Problems } from './source.ts';
import { stdlibTools } from './stdlib.ts';

export interface TaskName {
  readonly tool: string;
  readonly task: string;
}

/** Undefined, and reported, when the node names no task that exists. */
export function taskNameOf(
  { keys, step }: FlowNode,
  job: Branch,
  flow: Branch,
  problems: Problems,
): TaskName | undefined {
  const [run, tool, task] = ['run', 'tool', 'task'].map((key) => textAt(keys, key));
  if (run) {
    const clash = tool ?? task;
    if (clash) problems.error(clash.origin, `the step "${step}" has both run and ${tool ? 'tool' : 'task'}; keep one`);
    return { tool: 'shell', task: 'run' };
  }
  if (!tool) {
    const others = problems.wantsHints ? [...flow.children.keys()].filter((name) => name !== step) : [];
    const hint = suggestion(step, others);
    if (!keys.flawed)
      problems.error(keys.origin, `the step "${step}" needs run, or tool and task${hint.endsWith('?') ? hint : ''}`);
    return undefined;
  }
  const declaration = branchAt(job, 'tool', tool.text);
  if (!declaration) {
    const known = new Set(
      problems.wantsHints ? [...stdlibTools(), ...(branchAt(job, 'tool')?.children.keys() ?? [])] : [],
    );
    if (!isRefused(job, 'tool', tool.text))
      problems.error(tool.origin, `unknown tool "${tool.text}"${suggestion(tool.text, known)}`);
    return undefined;
  }
  const tasks = branchAt(declaration, 'task')?.children ?? new Map<string, unknown>();
  const name = task?.text ?? (tasks.size === 1 ? [...tasks.keys()][0] : undefined);
  if (name === undefined || !tasks.has(name)) {
    const hint =
      tasks.size === 0
        ? `; declare it under tool.${tool.text}.task`
        : suggestion(name ?? '', problems.wantsHints ? tasks.keys() : []);
    const problem = task ? `the tool ${tool.text} has no task "${task.text}"` : `the step "${step}" needs a task`;
    if (!isRefused(keys, 'task') && !isRefused(job, 'tool', tool.text, 'task'))
      problems.error((task ?? tool).origin, problem + hint);
    return undefined;
  }
  if (
    !['builtin', 'findings', 'shell'].includes(tool.text) &&
    !['exe', 'embedded'].some((key) => declaration.children.has(key)) &&
    !declaration.flawed &&
    !isRefused(job, 'tool', tool.text)
  ) {
    const hint = suggestion(tool.text, stdlibTools());
    problems.error(
      declaration.origin,
      `the tool ${tool.text} needs exe, the name of its program${hint.endsWith('?') ? hint : ''}`,
    );
  }
  return { tool: tool.text, task: name };
}
