import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { tarball } from '../packages/support.js';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';
import { filesIn, keysOf } from './support.js';

t.test('an archived project builds elsewhere, offline, with the same keys', needs('iverilog'), async (t) => {
  const here = new Project(t, {
    'rtl/tb.v': '`include "beside.vh"\nmodule tb; initial $finish; endmodule\n',
    'rtl/beside.vh': '// Only the driver finds this.\n',
    'unread.txt': 'not for the archive',
    'bin/mark': '#!/bin/sh\necho marked\n',
    '../up/up.v': 'module up; endmodule\n',
    '../far/far.v': 'module far; endmodule\n',
    '../far/literal.txt': 'literal\n',
    '../local/local.txt': 'local\n',
    '../real/linked.txt': 'linked\n',
    '../ip-1.0/rtl/ip.v': 'module ip; endmodule\n',
    '../ip-1.0/doc/large.txt': 'not read',
  });
  execFileSync('tar', ['-czf', 'ip.tar.gz', 'ip-1.0'], { cwd: here.scratch });
  fs.symlinkSync(here.path('../real'), here.path('link'));
  here.write({
    'project.sc.yaml': `
      design: tb
      use: [flows/dvflow_icarus]
      input: [rtl/*.v, ../up/up.v, $FAR/*.v, pkg://ip/rtl/ip.v]
      package: {source: {ip: {path: ../ip.tar.gz}, local: {path: ${here.path('../local')}}}}
      option: {env: {API_TOKEN: $API_TOKEN}}
      flowgraph:
        dvflow:
          other:
            run: find inputs -type f | sort > outputs/seen
            programs: [./bin/mark]
            sources: [${here.path('../far/literal.txt')}, pkg://local/local.txt, link]
    `,
  });
  Object.assign(here.env, { FAR: here.path('../far'), API_TOKEN: 'tok-31337' });
  t.ok(here.build().ok);
  const steps = ['compile', 'sim', 'other'];
  const keys = keysOf(here, 'build/tb/job0', steps);
  t.match(here.sc('archive', '--project'), { status: 0, stderr: 'the values of API_TOKEN are not packed' });
  const files = filesIn(here, 'tb-project.tar.gz');
  t.notMatch(Object.keys(files).join(' '), /unread|large|build\/|ip\.tar/);
  t.notMatch(Object.values(files).join(), 'tok-31337');

  const there = new Project(t, {}, { folder: 'else whère' });
  fs.copyFileSync(here.path('tb-project.tar.gz'), there.path('a.tar.gz'));
  fs.rmSync(here.scratch, { recursive: true });
  t.match(there.sc('archive', '--unpack', 'a.tar.gz').stdout, 'sc build --offline a/project/project/project.sc.yaml');
  const options = { cwd: 'a/project/project', env: { API_TOKEN: 'tok-31337' } };
  t.match(there.build('--offline', '--frozen', options), { ok: true, statuses: { sim: 'ran', other: 'ran' } });
  t.strictSame(keysOf(there, 'a/project/project/build/tb/job0', steps), keys);
  there.write({ 'a/project/far/literal.txt': 'edited' });
  t.strictSame(there.build('--offline', options).ran, ['other'], 'and follows edits like any project');
  t.match(there.sc('archive', '--unpack', 'a.tar.gz'), { status: 2, stderr: 'a exists already' });
});

t.test("a job's archive holds its results, and says what is stale", async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      option: {env: {TOKEN: tok-424242}}
      flowgraph:
        f:
          a: {run: "echo $TOKEN; cp inputs/in outputs/a; echo r > reports/r", sources: [in]}
          b: {run: cp inputs/a outputs/b, input: [a]}
    `,
    in: 'one',
  });
  t.match(project.sc('archive'), { status: 2, stderr: 'nothing has been built yet' });
  t.ok(project.build().ok);
  t.match(project.sc('archive'), { status: 0, stdout: 'Wrote d-job0.tar.gz' });
  const files = filesIn(project, 'd-job0.tar.gz');
  t.strictSame(
    Object.keys(files).map((name) => name.replace('d/job0/', '')),
    'a/0/a.log a/0/outputs/a a/0/record.json a/0/reports/r b/0/b.log b/0/outputs/b b/0/record.json manifest.json sc-bundle.json'.split(
      ' ',
    ),
  );
  t.notMatch(Object.values(files).join(), 'tok-424242');
  project.write({ in: 'two' });
  t.match(project.sc('archive', 'b', '--include', 'inputs/**', '-o', 'b.tgz').stderr, 'job0: stale: b');
  const one = filesIn(project, 'b.tgz');
  t.match(one, { 'd/job0/b/0/inputs/a': 'one', 'd/job0/a/0/a.log': undefined });
  t.match(JSON.parse(one['sc-bundle.json']), { version: 1, jobs: [{ nodes: [{ step: 'b', stale: true }] }] });
});

t.test('a bundle that is damaged, too new or leads outside is refused, and leaves nothing', async (t) => {
  const project = new Project(t, {});
  const note = (version) => ['b/sc-bundle.json', JSON.stringify({ version, kind: 'job' })];
  const link = (linkpath) => ['b/link', { type: 'SymbolicLink', linkpath }];
  const cases = [
    [tarball([note(1), ['b/../../../out', 'x']]), 'leads out of its folder'],
    [tarball([note(1), link('..')]), 'the link "link" leads out of its folder'],
    [tarball([note(2)]), 'has version 2, and this sc reads version 1'],
    [tarball([['b/file', '']]), "is not a bundle of sc's"],
    [tarball([note(1)]).subarray(0, 60), "can't unpack b.tgz"],
  ];
  for (const [bytes, stderr] of cases) {
    project.write({ 'b.tgz': bytes });
    t.match(project.sc('archive', '--unpack', 'b.tgz'), { status: 2, stderr });
    t.strictSame(fs.readdirSync(project.root), ['b.tgz']);
  }
});
