/** The standard library's reference, in Markdown. */
import type { Catalogue, Checklist, Flow, Module, PartList, Task, Tool } from './catalogue.ts';

const INTRODUCTION = `# Standard library

The modules that come with sc. A project names them under \`use\`, and a flow brings in its own tools. \`sc list\` shows
the same in the terminal. A task's variables are set under the step's \`with\`.`;

const code = (text: string) => `\`${text}\``;
const codes = (texts: readonly string[], separator = ', ') => texts.map(code).join(separator);
/** Descriptions are plain text, apart from what they put in backticks. */
const prose = (text: string) => text.replace(/`[^`]*`|[<*$]/g, (found) => (found.length > 1 ? found : `\\${found}`));

function table(columns: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const line = (cells: readonly string[]) =>
    `| ${cells.map((cell) => cell.replaceAll('|', String.raw`\|`).replaceAll('\n', ' ')).join(' | ')} |`;
  return rows.length > 0 ? [[line(columns), `|${'---|'.repeat(columns.length)}`, ...rows.map(line)].join('\n')] : [];
}

function opening({ name, description, uses }: Module): string[] {
  return [`### ${name}`, prose(description) + (uses.length > 0 ? ` Uses ${codes(uses)}.` : '')];
}

function flowSection(flow: Flow): string[] {
  const rows = flow.steps.map(({ name, input, runs, when, skipped }) => [
    code(name),
    codes(input),
    codes(runs, ' or '),
    skipped ? '`skip` is set to false' : codes(when, ' and '),
  ]);
  return [...opening(flow), ...table(['Step', 'After', 'Tool and task', 'Only when'], rows)];
}

function taskSection({ name, description, outputs, variables }: Task): string[] {
  const rows = variables.map((variable) => [
    code(variable.name),
    variable.type,
    codes(variable.default),
    prose(variable.description) + (variable.choices.length > 0 ? ` Choices: ${codes(variable.choices)}.` : ''),
  ]);
  return [
    `**${code(name)}**: ${prose(description)}${outputs.length > 0 ? ` Leaves ${codes(outputs)}.` : ''}`,
    ...table(['Variable', 'Type', 'Default', 'Meaning'], rows),
  ];
}

function toolSection({ name, description, programs, versions, embedded, install, tasks }: Tool): string[] {
  const facts = [
    programs.length > 0 && `- Program: ${codes(programs, ' or ')}`,
    versions.length > 0 && `- Version: ${codes(versions, ' or ')}`,
    embedded && `- Embedded build: ${code(embedded)}`,
    install && `- To install it: ${prose(install)}`,
  ];
  return [`### ${name}`, prose(description), facts.filter(Boolean).join('\n'), ...tasks.flatMap(taskSection)];
}

/** Parts whose names agree up to the last dash, or up to the size after it, share a row. */
function partsSection(list: PartList): string[] {
  const byStem = new Map<string, string[]>();
  for (const part of list.parts) {
    const [stem = ''] = /^.*-(?:[a-z]v\d+)?/.exec(part) ?? [];
    byStem.set(stem, [...(byStem.get(stem) ?? []), part.slice(stem.length)]);
  }
  const rows = Array.from(byStem, ([stem, endings]) => [code(stem), endings.join(', ')]);
  return [...opening(list), ...table(['`fpga.partname` starts with', 'and ends in'], rows)];
}

function checklistSection(list: Checklist): string[] {
  const rows = list.items.map(({ name, description, criteria }) => [code(name), prose(description), codes(criteria)]);
  return [...opening(list), ...table(['Item', 'Asks', 'Criteria'], rows)];
}

export function cataloguePage({ flows, tools, targets, parts, pdks, libs, checklists }: Catalogue): string {
  const blocks = [
    [INTRODUCTION],
    ['## Flows', ...flows.flatMap(flowSection)],
    ['## Targets', ...targets.flatMap(opening)],
    ['## Processes', ...pdks.flatMap(opening)],
    ['## Libraries', ...libs.flatMap(opening)],
    ['## Checklists', ...checklists.flatMap(checklistSection)],
    ['## Tools', ...tools.flatMap(toolSection)],
    ['## Parts', ...parts.flatMap(partsSection)],
  ];
  return `${blocks.flat().filter(Boolean).join('\n\n')}\n`;
}
