/** A build as JUnit XML: a suite for each job, and a case for each node or for each of the tests that it ran. */
import { readIfPossible } from '../cache/files.ts';
import { wordsOf, type Task } from '../compiler/project.ts';
import type { BuildResult, Outcome } from '../executor/outcome.ts';
import { readTestCases, writeTestSuites, type TestCase } from '../formats/junit.ts';

/** Any task may list its single tests here. */
const NODE_TESTS = 'reports/junit.xml';

function problemOf({ status, failure, reasons, tolerated }: Outcome): TestCase['problem'] {
  if (status === 'blocked' || status === 'stale')
    return { kind: 'skipped', message: failure?.message ?? reasons?.[0] ?? 'it was not run' };
  if (status !== 'failed') return undefined;
  const { message = 'it failed', details = [] } = failure ?? {};
  return { kind: tolerated ? 'skipped' : 'failure', message, text: [message, ...details].join('\n') };
}

function variablesOf(task: Task | undefined): Map<string, string> {
  const variables = Object.entries(task?.readings ?? {}).filter(([name]) => name.startsWith('with.'));
  return new Map(variables.map(([name, { value }]) => [name.slice('with.'.length), wordsOf(value).join(' ')]));
}

/** A node of a sweep goes by its values, which stay the same when the sweep grows. */
function nodeNames({ project, nodes }: BuildResult): string[] {
  const variables = nodes.map((_, place) => variablesOf(project.details.tasks[place]));
  const steps = new Map<string, number[]>();
  for (const [place, { job, step }] of nodes.entries()) {
    const places = steps.get(`${job}/${step}`) ?? [];
    places.push(place);
    steps.set(`${job}/${step}`, places);
  }
  const names = nodes.map(({ step }) => step);
  for (const places of steps.values()) {
    if (places.length === 1) continue;
    const valuesOf = (name: string) => new Set(places.map((place) => variables[place]?.get(name)));
    const varied = [...(variables[places[0] ?? 0]?.keys() ?? [])].filter((name) => valuesOf(name).size > 1);
    const labels = places.map((place) =>
      varied.map((name) => `${name}=${variables[place]?.get(name) ?? ''}`).join(', '),
    );
    const areDistinct = new Set(labels).size === places.length;
    for (const [at, place] of places.entries()) {
      const { step = '', index = '' } = nodes[place] ?? {};
      names[place] = areDistinct ? `${step} (${labels[at] ?? ''})` : `${step}/${index}`;
    }
  }
  return names;
}

function casesOf({ job, folder, outcome }: BuildResult['nodes'][number], name: string): TestCase[] {
  const { status, metrics, differences, provenance, warnings = [] } = outcome;
  const problem: TestCase['problem'] = differences
    ? { kind: 'failure', message: 'it gave other outputs when run again', text: differences.join('\n') }
    : problemOf(outcome);
  const own = { classname: job, name, seconds: metrics?.tasktime, problem, output: [status, ...warnings].join('\n') };
  // Without provenance no tool ran, and a report in the folder would be an older one.
  const listed = problem?.kind === 'skipped' || !provenance ? undefined : readIfPossible(`${folder}/${NODE_TESTS}`);
  const tests = readTestCases(listed ?? '').map((test) => ({
    ...test,
    classname: `${job}.${name}`,
    name: [test.classname, test.name].filter(Boolean).join('.'),
    // The node's own account points at the user's files, where the test's points at the staged ones.
    output: test.problem && problem?.text,
  }));
  const isExplained = !problem || tests.some((test) => test.problem && test.problem.kind !== 'skipped');
  return tests.length > 0 && isExplained ? tests : [own, ...tests];
}

const UNFINISHED: TestCase = {
  classname: 'sc',
  name: 'build',
  problem: { kind: 'error', message: 'the build did not finish' },
};

/** Without a result, a report that says so. */
export function junitReport(result?: BuildResult): string {
  const suites = new Map<string, TestCase[]>(result && !result.interrupted ? [] : [['sc', [UNFINISHED]]]);
  const names = result ? nodeNames(result) : [];
  for (const [place, node] of result?.nodes.entries() ?? []) {
    const cases = suites.get(node.job) ?? [];
    for (const each of casesOf(node, names[place] ?? node.step)) cases.push(each);
    suites.set(node.job, cases);
  }
  return writeTestSuites(Array.from(suites, ([name, cases]) => ({ name, cases })));
}
