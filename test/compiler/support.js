/** What the compiler's tests share: trees that are held against the manifest's schema, and problems by their place. */
import validateManifest from '../../schema/generated/validate-manifest.js';
import { assertSchemaAccepts } from '../schema/accepts.js';

/** The resolved trees by job. Throws on a warning too. */
export function treesOf(project, ...args) {
  const { status, stdout, stderr } = project.sc('compile', '--json', ...args);
  if (status !== 0 || stderr !== '') throw new Error(`exit status ${status}: ${stderr}`);
  assertSchemaAccepts(project);
  const { jobs } = JSON.parse(stdout);
  for (const [name, tree] of Object.entries(jobs)) {
    if (!validateManifest({ manifestversion: 1, ...tree }))
      throw new Error(`${name} is no valid manifest: ${JSON.stringify(validateManifest.errors)}`);
  }
  return jobs;
}

export function treeOf(project, ...args) {
  return treesOf(project, ...args).job0;
}

/** Each node of the job's flow as `step/index`, with its inputs. */
export function graphOf(tree) {
  return Object.fromEntries(
    Object.entries(tree.flowgraph[tree.option.flow]).flatMap(([step, nodes]) =>
      Object.entries(nodes).map(([index, { input }]) => [
        `${step}/${index}`,
        input.map((each) => each.join('/')).join(' '),
      ]),
    ),
  );
}

/** Each of `expected` is the text that the problem points at, and its whole message. There may be no others. */
export function assertProblems(t, project, expected, { args = [], env, status = 2 } = {}) {
  const result = project.sc('compile', ...args, { env });
  const overrides = args.filter((_argument, at) => args[at - 1] === '--set');
  const found = Array.from(
    result.stderr.matchAll(/^(\S.*?):(\d+):(\d+): (.*)\n +\d+ \| (.*)/gm),
    ([, file, line, column, message, shown], at) => {
      const text =
        file === '--set' ? overrides.find((each) => each === shown) : project.read(file).split('\n')[line - 1];
      return [text.slice(column - 1, column - 1 + (expected[at]?.[0].length ?? 20)), message];
    },
  );
  t.strictSame(found, expected);
  t.equal(result.status, status, result.status === status ? 'the exit status' : result.stderr.slice(0, 500));
}

export function emptyFiles(...names) {
  return Object.fromEntries(names.map((name) => [name, '']));
}
