import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { Project, repository } from '../support/project.js';

t.test('the parsed standard library means what its text does, and yields to an edit', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': 'design: d\nuse: [targets/fpgaflow_demo]\ninput: [d.v]\nfpga: {partname: ice40up5k-sg48}\n',
    'd.v': 'module d; endmodule\n',
  });
  const dist = path.join(project.scratch, 'dist');
  fs.cpSync(path.join(repository, 'dist'), dist, { recursive: true });
  fs.symlinkSync(path.join(repository, 'node_modules'), path.join(project.scratch, 'node_modules'));
  const sc = (...args) =>
    execFileSync(process.execPath, [`${dist}/sc.js`, ...args], {
      cwd: project.root,
      env: project.env,
      encoding: 'utf8',
    });
  const views = () => [sc('compile', '--json'), sc('get', 'option.flow', '--origin'), sc('list', 'flows', '--json')];

  fs.appendFileSync(`${dist}/stdlib/flows/fpgaflow.sc.yaml`, 'package: {description: edited}\n');
  const parsedBefore = views();
  t.equal(JSON.parse(parsedBefore[0]).jobs.job0.package.description, 'edited');
  fs.rmSync(`${dist}/stdlib-parsed`, { recursive: true });
  t.strictSame(views(), parsedBefore);
});
