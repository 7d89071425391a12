/**
 * The shape of a project file: the keyword tree, with the directives and the short forms of a step grafted on.
 * The compiler walks it, and the JSON Schemas are generated from it.
 */
import { extensionKeywords } from './extensions.ts';
import { isWildcard, keyword, type Keyword } from './keyword.ts';
import { keywords } from './keywords/index.ts';

/** Mappings that the compiler treats specially. */
export type GroupRole =
  /** A whole file. Keys that start with `x-` are ignored. */
  | 'file'
  | 'job'
  /** Also takes a plain list of paths. */
  | 'input'
  /** Its `any` entries are indexes, so their names are numbers. */
  | 'step'
  /** One index of a step. */
  | 'node'
  /** Written by the build. Setting it is an error. */
  | 'written';

export interface Group {
  readonly kind: 'group';
  readonly fields: Map<string, Shape>;
  /** The shape under every name that is not a field. */
  any?: { readonly label: string; readonly shape: Shape };
  role?: GroupRole;
  description?: string;
}

export interface Leaf {
  readonly kind: 'leaf';
  readonly keyword: Keyword;
}

export type Shape = Group | Leaf;

export const allKeywords: readonly Keyword[] = [...keywords, ...extensionKeywords];

const WRITTEN_ROOTS = ['arg', 'metric', 'record'];

function group(fields: Iterable<[string, Shape]> = [], description?: string): Group {
  return { kind: 'group', fields: new Map(fields), description };
}

function named(label: string, shape: Shape, description?: string): Group {
  return { ...group([], description), any: { label, shape } };
}

function leaf(name: string, type: string, description: string): Leaf {
  return { kind: 'leaf', keyword: keyword(name, type, description, { extension: true }) };
}

function treeOf(declared: readonly Keyword[], depth = 0): Shape {
  const first = declared[0];
  if (first?.path.length === depth) return { kind: 'leaf', keyword: first };
  const byPart = new Map<string, Keyword[]>();
  for (const each of declared) {
    const part = each.path[depth] ?? '';
    const name = isWildcard(part) ? '' : part;
    byPart.set(name, [...(byPart.get(name) ?? []), each]);
  }
  const tree = group();
  for (const [name, members] of byPart) {
    const shape = treeOf(members, depth + 1);
    if (name) tree.fields.set(name, shape);
    else tree.any = { label: members[0]?.path[depth]?.slice(1, -1) ?? 'name', shape };
  }
  return tree;
}

function groupAt(root: Shape, ...path: string[]): Group {
  const shape = path.reduce<Shape | undefined>(
    (at, part) => (at?.kind === 'group' ? (at.fields.get(part) ?? at.any?.shape) : undefined),
    root,
  );
  if (shape?.kind !== 'group') throw new Error(`${path.join('.')} is not a group of keywords`);
  return shape;
}

export const metricNames: readonly string[] = keywords
  .filter(({ path }) => path[0] === 'metric')
  .map(({ path }) => path[1] ?? '');

/** Every keyword as nested mappings, with no directive or short form. */
export const keywordTree: Group = groupAt(treeOf(allKeywords));

/** What a step's `set` may hold. */
export const perNodeTree: Group = groupAt(
  treeOf(
    allKeywords.filter(({ pernode = 'never', path }) => pernode !== 'never' && !WRITTEN_ROOTS.includes(path[0] ?? '')),
  ),
);
perNodeTree.description = 'Values of per-node keywords for this step only, such as `{option: {timeout: 10min}}`.';
groupAt(perNodeTree, 'input').role = 'input';

const metricChoice = `<${metricNames.join(',')}>`;

const nodeFields: [string, Shape][] = [
  ...groupAt(keywordTree, 'flowgraph', '*', '*', '*').fields,
  ['input', leaf('input', '[(str,str)]', 'The upstream steps: `syn`, or `syn/1` for one index.')],
  ['run', leaf('run', 'str', 'A shell command in place of `tool` and `task`. It fails when any command in it fails.')],
  [
    'sources',
    leaf('sources', '[file]', 'Project files, globs or folders that the step reads, staged under `inputs/`.'),
  ],
  ['outputs', leaf('outputs', '[str]', 'Files or folders that the step must leave under `outputs/`.')],
  ['programs', leaf('programs', '[str]', 'Programs that the step starts. It runs again when one of them changes.')],
  [
    'with',
    named(
      'variable',
      leaf('with.<variable>', '[str]', "The value of one of the task's variables."),
      "The task's variables.",
    ),
  ],
  ['set', perNodeTree],
  [
    'require',
    leaf(
      'require',
      '[str]',
      "Limits on the step's metrics, such as `drcs == 0`. A miss, or a metric that was not measured, fails the node.",
    ),
  ],
];

const plainStep: Group = {
  ...group([
    ...nodeFields,
    [
      'sweep',
      named(
        'variable',
        leaf('sweep.<variable>', '[str]', 'The values that the variable takes in turn.'),
        'One index for each combination of these variables.',
      ),
    ],
    [
      'pick',
      group(
        [
          ['min', leaf('pick.min', metricChoice, 'Pick the index with the least of this metric.')],
          ['max', leaf('pick.max', metricChoice, 'Pick the index with the most of this metric.')],
          ['after', leaf('pick.after', 'str', 'Run the steps up to this one for every index, and choose there.')],
        ],
        'Later steps get only the best index.',
      ),
    ],
    ['skip', leaf('skip', 'bool', 'Take the step out and join its neighbours.')],
    [
      'when',
      leaf(
        'when',
        '[str]',
        'Conditions that must all hold, or the step is skipped and the case is passed over. Each is one or more tests joined by `or`: `<keypath>`, `<keypath> == <pattern>`, `installed <program>` or `installed python:<package>`, each optionally after `not`.',
      ),
    ],
  ]),
  role: 'step',
  any: { label: 'index', shape: { ...group(nodeFields), role: 'node' } },
};

const cases = named(
  'case',
  { ...plainStep, description: 'Keys of the step that apply when this case is chosen.' },
  "The first case whose `when` holds supplies keys beneath the step's own. A case without `when` is the default.",
);
const step: Group = { ...plainStep, fields: new Map([...plainStep.fields, ['cases', cases]]) };

const roots = new Map(keywordTree.fields);
roots.set('flowgraph', named('flow', named('step', step)));
roots.set('input', { ...groupAt(keywordTree, 'input'), role: 'input' });
for (const name of WRITTEN_ROOTS) roots.set(name, { ...groupAt(keywordTree, name), role: 'written' });
roots.set(
  'clock',
  named(
    'pin',
    leaf('clock.<pin>', 'str', 'A period or a frequency, such as `10ns` or `12MHz`.'),
    'The clocks, by pin.',
  ),
);

/** The tree of one library. It may hold libraries of its own. */
export const libraryTree: Group = group(roots);
const libraries = named(
  'library',
  libraryTree,
  'Libraries by name, each with its own sources, include folders and views.',
);
libraryTree.fields.set('library', libraries);

const use = leaf('use', '[str]', 'Modules to apply first: names from the standard library, or paths of other files.');

/** What one layer of a job may hold: a matrix entry, or a `--set`. */
export const layerTree: Group = group([...libraryTree.fields, ['use', use]]);

const job = group([
  ...layerTree.fields,
  ['matrix', named('axis', named('entry', layerTree), 'One job for each combination of one entry from every axis.')],
]);

/** A project file, or a module. */
export const fileTree: Group = {
  ...group([
    ...layerTree.fields,
    ['jobs', named('job', { ...job, role: 'job' }, 'The jobs by name. Without any there is one, `job0`.')],
  ]),
  role: 'file',
};
