import { spawnSync } from 'node:child_process';
import t from 'tap';
import { readTestCases } from '../../../src/formats/junit.ts';
import { needs } from '../../support/needs.js';
import { Project } from '../../support/project.js';

const FLOW = String.raw`
  design: top
  flowgraph:
    main:
      check:
        run: printf '\033[31m<&"]]>\001\n'; test ${'${{ with.n }}'} = 1
        sweep: {n: [1, 2]}
      after: {run: 'true', input: [check]}
  `;

t.test('one case for each node, whatever became of it', needs('python3'), async (t) => {
  const project = new Project(t, FLOW);
  const cases = () => readTestCases(project.read('out/junit.xml')).map(({ name, problem }) => [name, problem?.kind]);
  for (const status of ['ran', 'fresh']) {
    t.equal(project.build('-k', '--junit', 'out/junit.xml').statuses.check, status);
    t.same(cases(), [
      ['check (n=1)', undefined],
      ['check (n=2)', 'failure'],
      ['after', 'skipped'],
    ]);
  }
  const code =
    'import sys, xml.etree.ElementTree as E; r = E.parse(sys.argv[1]).getroot(); print(r.get("failures"), r.find(".//failure").text)';
  const { stdout } = spawnSync('python3', ['-X', 'utf8', '-c', code, project.path('out/junit.xml')], {
    encoding: 'utf8',
  });
  t.match(stdout, /^1 [^]*<&"\]\]>/, 'another parser reads it');

  project.edit('project.sc.yaml', 'sweep', 'swep');
  t.equal(project.build('--junit', 'out/junit.xml').status, 2);
  t.same(cases(), [['build', 'error']], "the last build's passes are gone");
  t.match(project.sc('build', '--junit', 'out'), { status: 2, stderr: /--junit can't write "out"/ });
});
