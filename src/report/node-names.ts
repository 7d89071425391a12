/** A project's nodes, by the names that people give them. */
import { ProjectError } from '../compiler/errors.ts';
import type { Project } from '../compiler/project.ts';
import { jobFolderOf } from '../executor/layout.ts';
import type { NodeName } from '../executor/outcome.ts';
import { suggestion } from '../formats/suggest.ts';

/** With the folders of their latest builds. */
export function nodesOf({ root, jobs, nodes }: Project): NodeName[] {
  const folders = jobs.map((job) => jobFolderOf(root, job, 'last'));
  return nodes.map(({ job, step, index }) => {
    return { job: jobs[job]?.name ?? '', step, index, folder: `${folders[job] ?? ''}/${step}/${index}` };
  });
}

/** `name` is `step`, `step/index`, `job/step` or `job/step/index`. */
export function nodesNamed<Node extends NodeName>(nodes: readonly Node[], name: string): Node[] {
  const found = nodes.filter(({ job, step, index }) =>
    [step, `${step}/${index}`, `${job}/${step}`, `${job}/${step}/${index}`].includes(name),
  );
  if (found.length > 0) return found;
  const [, start, index] = /^(.+)\/(\d+)$/.exec(name) ?? [];
  if (start !== undefined) {
    const indexes = new Set(nodesNamed(nodes, start).map((node) => node.index));
    throw new ProjectError(`the step ${start} has no index ${index ?? ''}; it has ${[...indexes].join(', ')}`);
  }
  throw new ProjectError(`unknown step "${name}"${suggestion(name, new Set(nodes.map(({ step }) => step)))}`);
}
