import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { parse } from 'yaml';
import { Project, repository, scPath } from '../support/project.js';

const [, workflow] = /```yaml\n([^]*?)```/.exec(fs.readFileSync(path.join(repository, 'docs', 'ci.md'), 'utf8'));
const commands = parse(workflow).jobs.build.steps.flatMap(({ run }) => (run?.startsWith('sc ') ? [run] : []));

t.test("the manual's workflow restores in a second checkout what it built in the first", async (t) => {
  const files = { 'project.sc.yaml': 'design: d\nflowgraph: {f: {greet: {run: echo hi > outputs/a, outputs: a}}}' };
  const [first, second] = [new Project(t, files), new Project(t, files)];
  const runIn = (project) => {
    const script = ['sc() { "$NODE" "$SC" "$@"; }', ...commands].join('\n');
    const own = { NODE: process.execPath, SC: scPath, SC_CACHE_DIR: project.path('.sc-cache') };
    const env = { ...project.env, ...own, GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: '../summary.md' };
    return spawnSync('sh', ['-ec', script], { cwd: project.root, env, encoding: 'utf8' });
  };
  t.match(runIn(first), { status: 0, stdout: /ran +greet/ });
  fs.cpSync(first.path('.sc-cache'), second.path('.sc-cache'), { recursive: true });
  t.match(runIn(second), { status: 0, stdout: /restored +greet/ });
  t.match(second.read('../summary.md'), /\| greet/);
});
