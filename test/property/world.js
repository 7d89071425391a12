/** Random projects as plain data, and how they are written to disk. */
import fc from 'fast-check';
import { stringify } from 'yaml';
import { Project } from '../support/project.js';
import { outputOf, readIfPresent } from '../watch/support.js';

/** SC_TEST_RUNS and SC_TEST_SEED ask for a longer run, or for another one. */
export function settings(usualRuns) {
  const numRuns = Number(process.env.SC_TEST_RUNS ?? usualRuns);
  const seed = Number(process.env.SC_TEST_SEED ?? 1);
  // Shrinking would take thousands of builds. The seed repeats a failure, and its message names the edits.
  return { numRuns, seed, endOnFailure: true, includeErrorInReport: true };
}

/** These always exist, so that no glob comes up empty. */
export const LASTING_FILES = ['top.v', 'pins.txt', 'rtl/a.v', 'data/x.hex'];
export const PASSING_FILES = ['rtl/b.v', 'rtl/sub/a.v', 'rtl/notes.txt', 'data/deep/y.hex'];
const SOURCES = ['top.v', 'pins.txt', 'rtl/a.v', 'rtl/*.v', 'rtl/**/*.v', 'data'];

/** Few and of one length, so that earlier states come back and many edits keep a file's size. */
const line = fc.constantFrom('one\n', 'two\n', 'six\n', '# a\n', '# b\n');
export const content = fc
  .array(fc.oneof({ arbitrary: line, weight: 12 }, { arbitrary: fc.constant('bad\n'), weight: 1 }), {
    minLength: 1,
    maxLength: 3,
  })
  .map((lines) => lines.join(''));
export const word = fc.constantFrom('red', 'tan', 'blue');
export const lineLimit = fc.constantFrom(1000, 1000, 1000, 999, 6, 2);
export const sources = fc.subarray(SOURCES, { maxLength: 3 });

const step = fc.record({
  kind: fc.constantFrom('all', 'all', 'first', 'none', 'picky'),
  sources,
  earlier: fc.array(fc.nat(), { maxLength: 3 }),
  word,
  readsMode: fc.boolean(),
  /** Small outputs are cached in another way than large ones. */
  padding: fc.constantFrom(1, 600),
  readsWidth: fc.boolean(),
  mostLines: fc.constantFrom(1000, 1000, 1000, 1000, 1000, 6),
});

export const worlds = fc
  .record({
    steps: fc.array(step, { minLength: 3, maxLength: 7 }),
    files: fc.record(Object.fromEntries([...LASTING_FILES, ...PASSING_FILES].map((name) => [name, content])), {
      requiredKeys: LASTING_FILES,
    }),
    mode: word,
    width: word,
  })
  .map(({ steps, ...rest }) => ({
    ...rest,
    style: 0,
    steps: steps.map(({ earlier, ...own }, place) => ({
      ...own,
      name: `s${place}`,
      input: place === 0 ? [] : [...new Set(earlier.map((number) => `s${number % place}`))],
    })),
  }));

const KEEP = {
  all: 'cat lines',
  picky: 'if grep -qx bad lines; then exit 1; fi; cat lines',
  first: 'head -n 1 lines',
  none: 'true',
};

/** The side log lies beside HOME, which is passed to a node but is no part of its key. */
function commandOf({ name, kind, padding, readsMode, readsWidth }) {
  const settings = `\${{ with.word }}:${readsMode ? '$MODE' : ''}:${readsWidth ? '${{ option.param.WIDTH }}' : ''}`;
  return [
    `echo ${name} $$ >> "$HOME/started"`,
    `find inputs -type f | LC_ALL=C sort | xargs sed '/^#/d' /dev/null > lines`,
    `{ ${KEEP[kind]}; } > outputs/${name}.out`,
    `echo ${settings} ${kind === 'none' ? '> /dev/null' : `>> outputs/${name}.out`}`,
    `printf '#%${padding}s\\n' '' >> outputs/${name}.out`,
    `echo "{\\"cells\\": $(wc -l < lines)}" > reports/metrics.json`,
  ].join('\n');
}

const backwards = (value) =>
  typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(
        Object.entries(value)
          .reverse()
          .map(([key, each]) => [key, backwards(each)]),
      )
    : value;

const STYLES = [
  (tree) => stringify(tree),
  (tree) => JSON.stringify(tree),
  (tree) => `# Reordered.\nx-note: ignored\n${stringify(backwards(tree), { indent: 4 })}`,
];

export function projectText({ steps, width, style }) {
  const main = steps.map((step) => [
    step.name,
    {
      run: commandOf(step),
      with: { word: step.word },
      outputs: [`${step.name}.out`],
      require: [`cells <= ${step.mostLines}`],
      ...(step.sources.length > 0 && { sources: step.sources }),
      ...(step.input.length > 0 && { input: step.input }),
    },
  ]);
  const tree = {
    design: 'd',
    option: { param: { WIDTH: width }, env: { MODE: '$MODE' } },
    flowgraph: { main: Object.fromEntries(main) },
  };
  return STYLES[style % STYLES.length](tree);
}

export const outputPath = (name) => outputOf(name, `${name}.out`);

/** Calls `use` with the world on disk, in a new folder with an empty cache. */
export async function withProject(world, use) {
  const cleanups = [];
  const owner = { teardown: (cleanup) => cleanups.push(cleanup) };
  const project = new Project(owner, { ...world.files, 'project.sc.yaml': projectText(world) });
  project.env.MODE = world.mode;
  try {
    return await use(project);
  } finally {
    for (const cleanup of cleanups) cleanup();
  }
}

/** The commands that have started in this project, oldest first. */
export function starts(project) {
  const lines = readIfPresent(`${project.env.HOME}/started`)?.match(/.+/g) ?? [];
  return lines.map((text) => text.split(' ')).map(([name, pid]) => ({ name, pid: Number(pid) }));
}

/** By step: whether it succeeded, and the output that is in its folder. */
export function resultsOf(project, { nodes }) {
  return Object.fromEntries(
    nodes.map(({ step, status }) => [
      step,
      { succeeded: !['failed', 'blocked'].includes(status), output: readIfPresent(project.path(outputPath(step))) },
    ]),
  );
}

export const cleanResults = (world) =>
  withProject(world, (project) => resultsOf(project, project.build('--keep-going')));
