/** The keyword reference, in Markdown. */
import { effectOf } from '../effects.ts';
import type { Keyword, ValueType } from '../keyword.ts';
import { allKeywords, fileTree, keywordTree, type Group, type Shape } from '../language.ts';
import { describeGroup } from './group-descriptions.ts';

const INTRODUCTION = `# Keywords

Every key that a project file can hold. A keypath is written as nested mappings, so \`option.timeout\` is
\`option: {timeout: 2h}\`. A part in angle brackets stands for a name of your choice. \`sc help KEYPATH\` shows one keyword
in the terminal.

| Column | Meaning |
|---|---|
| Keypath | † marks a keyword that sc has and SiliconCompiler has not. |
| Type | \`[x]\` is a list, and one value may stand for a list of one. \`(x,y)\` is a tuple. A \`choice\` is one of the words in the description. |
| Unit | The unit of a bare number. A value may also spell out its own, as in \`2h\` or \`8GB\`. |
| Per step | Yes: each step can have its own value. For a keyword that a project sets, it goes under the step's \`set\`. |
| Effect | \`active\`: sc or a standard tool acts on it. \`custom\`: for a step to read by name; one that no step reads gives a warning. \`data\`: descriptive, kept in the manifest. \`pending\`: accepted with a warning, and has no effect yet. \`result\`: comes from a build, and can't be set. A step of your own can read a \`data\` or \`pending\` keyword too. |`;

const code = (text: string) => `\`${text}\``;

function table(columns: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]) =>
    `| ${cells.map((cell) => cell.replaceAll('|', String.raw`\|`)).join(' | ')} |`;
  return [line(columns), `|${'---|'.repeat(columns.length)}`, ...rows.map(line)].join('\n');
}

/** Choices can run to dozens of words, which suit the description better than a narrow column. */
function typeCell({ typeName }: Keyword): string {
  return code(typeName.replace(/<.*>/, 'choice'));
}

function choicesOf(type: ValueType): readonly string[] {
  if (type.kind === 'list') return choicesOf(type.item);
  return type.kind === 'enum' ? type.values : [];
}

function descriptionCell({ description, type }: Keyword): string {
  const choices = choicesOf(type);
  return choices.length > 0 ? `${description} Choices: ${choices.map(code).join(', ')}.` : description;
}

function defaultCell({ default: value }: Keyword): string {
  if (value === undefined) return '';
  return code(typeof value === 'string' ? value : JSON.stringify(value));
}

function keywordRow(keyword: Keyword): string[] {
  const { path, extension, unit = '', pernode = 'never' } = keyword;
  const name = code(path.join('.')) + (extension ? ' †' : '');
  return [
    name,
    typeCell(keyword),
    unit,
    defaultCell(keyword),
    pernode === 'never' ? '' : 'yes',
    effectOf(path),
    descriptionCell(keyword),
  ];
}

function rootSection(root: string, shape: Shape): string {
  const rows = allKeywords.filter(({ path }) => path[0] === root).map(keywordRow);
  return [
    `## ${root}`,
    ...(shape.kind === 'group' ? [describeGroup(shape, [root])] : []),
    table(['Keypath', 'Type', 'Unit', 'Default', 'Per step', 'Effect', 'Description'], rows),
  ].join('\n\n');
}

/** Mappings that hold whole keyword trees get one row. Others, such as `pick`, also get one for each of their keys. */
function keyRows(fields: Iterable<[string, Shape]>, prefix = ''): string[][] {
  return [...fields].flatMap(([name, shape]) => {
    const key = prefix + name;
    if (shape.kind === 'leaf') return [[code(key), typeCell(shape.keyword), descriptionCell(shape.keyword)]];
    const ownKeys = [...shape.fields].filter(([, field]) => field.kind === 'leaf');
    const label = shape.any ? `.<${shape.any.label}>` : '';
    const type = shape.any?.shape.kind === 'leaf' ? typeCell(shape.any.shape.keyword) : 'mapping';
    return [[code(key + label), type, describeGroup(shape, [name])], ...keyRows(ownKeys, `${key}.`)];
  });
}

/** The mapping that `depth` names of the user's choice lead to. */
function entryOf(shape: Shape | undefined, depth: number): Group {
  if (shape?.kind !== 'group') throw new Error('expected a mapping');
  return depth === 0 ? shape : entryOf(shape.any?.shape, depth - 1);
}

export function keywordReference(): string {
  const job = entryOf(fileTree.fields.get('jobs'), 1);
  const step = entryOf(fileTree.fields.get('flowgraph'), 2);
  const directives = [...fileTree.fields].filter(([name]) => !keywordTree.fields.has(name));
  const jobKeys = [...job.fields].filter(([name]) => !fileTree.fields.has(name));
  const columns = ['Key', 'Type', 'Description'];
  const contents = [
    '[Directives](#directives)',
    '[Keys of a step](#keys-of-a-step)',
    ...[...keywordTree.fields.keys()].map((root) => `[${root}](#${root})`),
  ];
  const sections = [
    INTRODUCTION,
    contents.join(' · '),
    '## Directives',
    'These stand beside the keyword roots. Top-level keys that start with `x-` are ignored.',
    table(columns, [...keyRows(directives), ...keyRows(jobKeys, 'jobs.<job>.')]),
    '## Keys of a step',
    'These go under `flowgraph.<flow>.<step>`, and describe index `0`. A numbered key under the step describes that index.',
    table(columns, keyRows(step.fields)),
    ...[...keywordTree.fields].map(([root, shape]) => rootSection(root, shape)),
  ];
  return `${sections.join('\n\n')}\n`;
}
