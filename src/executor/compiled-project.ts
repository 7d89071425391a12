/** A compiled project, and the lines in which it is kept between builds. Most of them are parsed only on demand. */
import { parseIfPossible } from '../cache/files.ts';
import type { Project, ProjectDetails, Task } from '../compiler/project.ts';
import type { Observations } from './observer.ts';

/** What a build needs of `project.details`, which a stored project gives without parsing them all. */
export interface Excerpts {
  readonly hasMail: boolean;
  task(place: number): Task | undefined;
  /** The trees as JSON. */
  treeTexts(): readonly string[];
}

export interface CompiledProject {
  /** Differs for every compilation that gave another project. */
  readonly id: string;
  /** The request that it answers, as text. */
  readonly request: string;
  readonly observations: Observations;
  readonly project: Project;
  readonly excerpts: Excerpts;
}

interface Head extends Omit<CompiledProject, 'excerpts'> {
  readonly hasMail: boolean;
  /** In bytes. The line of tasks has a comma after each but the last. */
  readonly taskEnds: readonly number[];
}

export function excerptsOf({ details }: Project): Excerpts {
  return {
    hasMail: details.tasks.some(({ mail }) => mail),
    task: (place) => details.tasks[place],
    treeTexts: () => details.trees.map((tree) => JSON.stringify(tree)),
  };
}

export function projectLines({ project, excerpts, ...rest }: CompiledProject): string[] {
  const { flows, packages } = project.details;
  const tasks = project.details.tasks.map((task) => JSON.stringify(task));
  let end = -1;
  const taskEnds = tasks.map((text) => (end += Buffer.byteLength(text) + 1));
  const head = { ...rest, project: { ...project, details: undefined }, hasMail: excerpts.hasMail, taskEnds };
  return [JSON.stringify(head), tasks.join(), JSON.stringify(flows), JSON.stringify(packages), ...excerpts.treeTexts()];
}

function lazy(parse: () => unknown): PropertyDescriptor {
  let value: unknown;
  return { enumerable: true, get: () => (value ??= parse()) };
}

export function projectFrom([first, tasks, flows, packages, ...trees]: readonly Buffer[]): CompiledProject | undefined {
  const head = parseIfPossible(first?.toString()) as Head | undefined;
  if (!head || !tasks) return undefined;
  const { hasMail, taskEnds, project, ...rest } = head;
  const parsed = new Map<number, Task>();
  const task = (place: number) => {
    if (!parsed.has(place) && place in taskEnds)
      parsed.set(place, JSON.parse(tasks.toString('utf8', (taskEnds[place - 1] ?? -1) + 1, taskEnds[place])) as Task);
    return parsed.get(place);
  };
  const treeTexts = () => trees.map(String);
  const details = Object.defineProperties({} as ProjectDetails, {
    tasks: lazy(() => taskEnds.map((_end, place) => task(place))),
    flows: lazy(() => JSON.parse(String(flows))),
    packages: lazy(() => JSON.parse(String(packages))),
    trees: lazy(() => JSON.parse(`[${treeTexts().join()}]`)),
  });
  return { ...rest, project: { ...project, details }, excerpts: { hasMail, task, treeTexts } };
}
