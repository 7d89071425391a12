/** The standard library, for the terminal. */
import type { Catalogue, Checklist, Flow, Module, PartList, Tool, Variable } from './catalogue.ts';
import { alignColumns } from './table.ts';

export type Entry = Flow | Tool | PartList | Checklist | Module;

const indent = (lines: readonly string[]) => lines.map((line) => `  ${line}`);

function stepLines({ steps }: Flow): string[] {
  return alignColumns(
    steps.map(({ name, runs, input, when, skipped }) => [
      name,
      runs.join(' or ') +
        (input.length > 0 ? `, after ${input.join(', ')}` : '') +
        (skipped ? ' (skipped)' : when.length > 0 ? ` (when ${when.join('; ')})` : ''),
    ]),
  );
}

function variableRow({ name, type, default: value, choices, description }: Variable): string[] {
  const notes = [
    ...(choices.length > 0 ? [`Choices: ${choices.join(', ')}.`] : []),
    ...(value.length > 0 ? [`Default: ${value.join(', ')}.`] : []),
  ];
  return [name, type, [description, ...notes].join(' ')];
}

function taskLines({ tasks }: Tool): string[] {
  return tasks.flatMap(({ name, description, variables }) => [
    `${name}: ${description}`,
    ...indent(alignColumns(variables.map(variableRow))),
  ]);
}

/** One module with all that it holds. */
export function detailLines(entry: Entry): string[] {
  return [
    `${entry.name}: ${entry.description}`,
    ...indent([
      ...('uses' in entry && entry.uses.length > 0 ? [`uses ${entry.uses.join(', ')}`] : []),
      ...('steps' in entry ? stepLines(entry) : []),
      ...('tasks' in entry ? taskLines(entry) : []),
      ...('parts' in entry ? entry.parts : []),
      ...('items' in entry ? alignColumns(entry.items.map(({ name, description }) => [name, description])) : []),
    ]),
  ];
}

/** A line for each module. */
export function overviewLines(catalogue: Catalogue): string[] {
  return Object.entries<readonly Entry[]>({ ...catalogue }).flatMap(([kind, entries]) => [
    `${kind}:`,
    ...indent(alignColumns(entries.map(({ name, description }) => [name, description]))),
    '',
  ]);
}
