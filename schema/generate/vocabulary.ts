/** The names that modules declare, as against the language's own keywords. */

export interface KnownVariable {
  readonly name: string;
  readonly type: string;
  readonly default: readonly string[];
  readonly choices: readonly string[];
  readonly description: string;
}

export interface KnownTask {
  readonly tool: string;
  readonly name: string;
  readonly description: string;
  readonly variables: readonly KnownVariable[];
}

export interface KnownTool {
  readonly name: string;
  readonly description: string;
  /** The project declares it. */
  readonly isOwn: boolean;
  readonly tasks: readonly KnownTask[];
}

export interface KnownStep {
  readonly name: string;
  /** Every task that one of its cases or indexes may run. */
  readonly tasks: readonly KnownTask[];
  /** The shell command that it may run instead, which takes any variable. */
  readonly command?: string;
}

export interface KnownFlow {
  readonly name: string;
  readonly description: string;
  readonly steps: readonly KnownStep[];
}

export interface Vocabulary {
  readonly modules: readonly { readonly name: string; readonly description: string }[];
  /** The paths that the project has under `use`. What those files declare is part of the vocabulary. */
  readonly ownModules: readonly string[];
  readonly flows: readonly KnownFlow[];
  readonly tools: readonly KnownTool[];
  readonly parts: readonly string[];
}

/** A name for the definition that these tasks share. */
export function tasksName(tasks: readonly KnownTask[]): string {
  const escaped = (name: string) => name.replace(/[^\w-]/g, (character) => `(${character.charCodeAt(0)})`);
  return tasks.map(({ tool, name }) => `${escaped(tool)}.${escaped(name)}`).join(',');
}

/** The declarations of each variable that one of the tasks has. */
export function variablesByName(tasks: readonly KnownTask[]): Map<string, KnownVariable[]> {
  const byName = new Map<string, KnownVariable[]>();
  for (const variable of tasks.flatMap(({ variables }) => variables))
    byName.set(variable.name, [...(byName.get(variable.name) ?? []), variable]);
  return byName;
}
