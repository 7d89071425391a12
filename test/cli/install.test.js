import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { parse } from 'yaml';
import { Project, repository, scPath } from '../support/project.js';

/** PATH holds only Node and the fakes, so nothing can be installed. */
function bareMachine(t, yaml) {
  const project = new Project(t, yaml).onlyNode();
  project.write({
    '../only-node/sudo': '#!/bin/sh\nexec "$@"\n',
    '../only-node/apt-get': `#!/bin/sh\necho "$@" >> "$HOME/asked"\n[ -z "$BROKEN" ] && /bin/cp "$HOME"/shelf/* "$PATH"\n`,
    '../home/shelf/iverilog': '#!/bin/sh\necho Icarus Verilog version 12.0\n',
    '../home/shelf/awk': '#!/bin/sh\n',
  });
  return project;
}

t.test('sc install runs its commands only on a yes', async (t) => {
  const project = bareMachine(t, 'design: tb\nuse: [flows/dvflow_icarus]\ninput: [tb.v]');
  project.write({ 'tb.v': '' });
  const answering = (input) =>
    spawnSync(process.execPath, [scPath, 'install'], { cwd: project.root, env: project.env, input, encoding: 'utf8' });
  for (const input of ['', 'n\n'])
    t.match(answering(input), { status: 1, stdout: /apt-get install -y iverilog gawk\n.*Nothing was installed/s });
  t.match(JSON.parse(project.sc('install', '--json').stdout), { ok: false, ran: false, missing: [{ name: 'icarus' }] });
  t.notOk(project.exists('../home/asked'));
  t.match(project.sc('install', '--yes', { env: { BROKEN: '1' } }), {
    status: 1,
    stdout: 'Still missing',
    stderr: 'failed: status 1',
  });
  t.match(answering('y\n'), { status: 0, stdout: 'Every tool is there' });
  t.equal(project.read('../home/asked'), 'install -y iverilog gawk\n'.repeat(2));
});

t.test('named tools need no project, and one without a package gets its hint', async (t) => {
  const project = bareMachine(t, {});
  t.match(project.sc('install', 'openroad', 'yosys', '--dry-run', '--yes'), {
    status: 1,
    stdout: /No package is known.*Install OpenROAD.*apt-get install -y yosys\n/s,
  });
  t.notOk(project.exists('../home/asked'));
  t.match(project.sc('install', 'yosis'), { status: 2, stderr: 'did you mean "yosys"?' });
});

t.test('each standard tool that a package manager offers has its packages', async (t) => {
  const read = (...parts) => parse(fs.readFileSync(path.join(repository, 'stdlib', ...parts), 'utf8'), { merge: true });
  const { managers, packages } = read('packages.yaml');
  const packaged = fs.readdirSync(path.join(repository, 'stdlib/tools')).filter((name) => {
    return /pip install|package of your system/.test(read('tools', name, 'tool.sc.yaml').tool[name].install ?? '');
  });
  t.strictSame(
    packaged.filter((name) => !packages[name]),
    [],
  );
  t.strictSame(
    Object.values(packages)
      .flatMap(Object.keys)
      .filter((name) => !managers[name]),
    [],
  );
});
