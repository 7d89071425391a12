import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';
import { flow, jobIn, Server } from './support.js';

const server = await Server.start(t, {
  files: { 'bin/shout': '#!/bin/sh\n[ "$1" = -V ] && echo 1.5 && exit\ntr a-z A-Z < inputs/a.txt > outputs/loud\n' },
});
const listing = (project) =>
  fs
    .readdirSync(project.path('build/d'), { recursive: true })
    .filter((name) => !name.endsWith('.remote.json'))
    .sort();
const keyOf = (project, step) => JSON.parse(project.read(`build/d/job0/${step}/0/record.json`)).key;

t.test('a remote build leaves what a local one does, and sends only what the server lacks', async (t) => {
  const files = {
    'project.sc.yaml': flow(
      `one: {run: "cat inputs/a.txt inputs/b.txt > outputs/ab; echo said; echo x > scratch; mkdir outputs/none", sources: ["*.txt"], outputs: [ab]},
       two: {run: "printf '#!/bin/sh' > outputs/run; chmod +x outputs/run; wc -c < inputs/ab > reports/size", input: one}`,
    ),
    'a.txt': 'a\n',
    'b.txt': 'b\n',
    'private.md': 'not for the server',
  };
  const [local, client] = [new Project(t, files), server.client(files, { t })];
  const [here, there] = [local.build(), client.build('--remote')];
  const document = ({ nodes }) => nodes.map((node) => ({ ...node, metrics: undefined }));
  t.equal(there.status, 0, there.output);
  t.same(document(there), document(here));
  t.match(there.stderr, /sent 2 files.*\nrunning {3}one: it has not been built here\nran {7}one/);
  t.same(listing(client), listing(local));
  t.equal(keyOf(client, 'two'), keyOf(local, 'two'));
  t.ok(fs.statSync(client.path('build/d/job0/two/0/outputs/run')).mode & 0o100);
  t.equal(client.sc('log', 'one').stdout, 'said\n');
  t.notMatch(server.everything(), 'not for the server');

  const again = client.build('--remote');
  t.same(again.statuses, { one: 'fresh', two: 'fresh' });
  t.match(again.stderr, 'it has all the files');
  client.write({ 'b.txt': 'c\n' });
  const edited = client.build('--remote');
  t.match(edited.stderr, 'sent 1 file,');
  t.match(edited.node.one, { status: 'ran', reason: 'b.txt changed' });
  client.write({ 'b.txt': 'd\n' });
  t.same(client.build('--remote', '--dry-run').statuses, { one: 'stale', two: 'stale' });
  t.same(server.client(files, { t }).build('--remote').statuses, { one: 'restored', two: 'restored' });
});

t.test("tools, and what is installed, are the server's, also for the commands that come after", async (t) => {
  const client = server.client(
    {
      'project.sc.yaml': flow(
        `loud: {when: [installed shout], tool: shout, task: up, sources: [a.txt]},
         quiet: {when: [not installed shout], run: "false"}`,
        `tool: {shout: {exe: shout, vswitch: [-V], task: {up: {output: [loud]}}}}
option: {remote: true, credentials: account.json}
checklist: {done: {built: {task: [[job0, loud, 0]]}}}`,
      ),
      'a.txt': 'hello\n',
    },
    { t },
  );
  fs.renameSync(client.env.SC_CREDENTIALS, client.path('account.json'));
  const built = client.build('--force', 'loud');
  t.same(built.statuses, { loud: 'ran' }, built.output);
  t.equal(client.read('build/d/job0/loud/0/outputs/loud'), 'HELLO\n');
  t.match(JSON.parse(client.read('build/d/job0/loud/0/record.json')), { toolversion: '1.5' });
  t.notMatch(server.everything(), server.url, 'the credentials are no source');
  const summary = client.sc('summary');
  t.match(summary, { status: 0, stderr: /^$/, stdout: /loud/ });
  t.notMatch(summary.stdout, 'stale');
  t.equal(client.sc('check').status, 0);
  t.equal(client.sc('log', 'loud').status, 0);

  client.write({ 'a.txt': 'goodbye\n' });
  t.match(client.sc('summary').stdout, 'stale');
  t.equal(client.sc('check').status, 1);
  t.match(client.sc('explain').stdout, 'a.txt changed');
  client.write({ 'a.txt': 'hello\n' });
  fs.appendFileSync(server.machine.path('bin/shout'), '# mended\n');
  t.match(client.build().node.loud, { status: 'ran', reason: 'the program shout changed' });
  client.sc('clean');
  t.notOk(client.exists('build'));
});

t.test(
  "files elsewhere, packages, links and the project's own programs go along, and only named variables",
  async (t) => {
    const client = server.client(
      {
        'project.sc.yaml': flow(
          `all: {tool: mine, task: cat, sources: [../beside/up.txt, $FAR/far.txt, "pkg://ip/ip.txt", linked]}`,
          `package: {source: {ip: {path: ../ip.tar}}}
tool: {mine: {exe: ./bin/mine, task: {cat: {output: [all]}}}}
option: {env: {WORD: $WORD}}`,
        ),
        'bin/mine': '#!/bin/sh\n{ find inputs -type f | xargs cat | sort; echo $WORD $SECRET; } > outputs/all\n',
        '../beside/up.txt': 'up\n',
        '../far/far.txt': 'far\n',
        '../real/in.txt': 'linked\n',
        '../ip/ip.txt': 'ip\n',
      },
      { t },
    );
    fs.symlinkSync('../real', client.path('linked'));
    (await import('tar')).create({ file: client.path('../ip.tar'), cwd: client.scratch, sync: true }, ['ip']);
    Object.assign(client.env, { FAR: client.path('../far'), WORD: 'named', SECRET: 'unnamed-value' });
    const built = client.build('--remote');
    t.equal(built.status, 0, built.output);
    t.equal(client.read('build/d/job0/all/0/outputs/all'), 'far\nip\nlinked\nup\nnamed\n');
    t.ok(client.exists('sc.lock'));
    t.notMatch(server.everything(), 'unnamed-value');
    t.notMatch(client.read('build/d/job0/manifest.json'), server.folder);
    t.notMatch(client.sc('summary').stdout, 'stale');
    fs.appendFileSync(client.path('bin/mine'), '# edited\n');
    t.match(client.sc('summary').stdout, 'stale');
  },
);

t.test('failures end as they do locally', async (t) => {
  const files = {
    'project.sc.yaml': flow(
      `bad: {run: "echo inputs/a.txt:1: wrong; exit 3", sources: [a.txt]}, after: {run: "true", input: bad},
       other: {run: "true"}, strict: {run: "true", require: [errors == 7]}`,
    ),
    'a.txt': '',
  };
  const [local, client] = [new Project(t, files), server.client(files, { t })];
  const [here, there] = [local.build('-k'), client.build('--remote', '-k')];
  const document = ({ nodes }) => nodes.map((node) => ({ ...node, metrics: undefined }));
  t.equal(there.status, 1);
  t.same(document(there), document(here));
  t.same(listing(client), listing(local));
  t.match(client.sc('log', 'bad').stdout, 'wrong');

  client.write({ 'project.sc.yaml': flow('a: {run: "false"}, b: {run: "false #"}') });
  const stopped = client.build('--remote', '-j', '1');
  t.same([stopped.status, Object.values(stopped.statuses).sort()], [1, ['blocked', 'failed']]);
  client.write({ 'project.sc.yaml': flow('a: {run: "true", programs: [no-such-tool]}') });
  t.match(client.build('--remote'), { status: 2, stderr: /on the build server: no-such-tool was not found/ });
});

t.test('sweeps, choices, twins and files of other jobs end as they do locally', async (t) => {
  const files = `
    design: d
    jobs:
      make:
        flowgraph:
          f:
            try:
              run: test \${{ with.n }} != 1; echo \${{ with.n }} > outputs/n
              sweep: {n: [1, 2]}
              pick: {min: tasktime}
            keep: {run: cp inputs/n outputs/kept, input: [try]}
      use:
        matrix: {twin: {a: {}, b: {}}}
        flowgraph: {f: {take: {run: cp inputs/kept outputs, sources: ['job://make/keep/kept']}}}`;
  const [local, client] = [new Project(t, files), server.client(files, { t })];
  const [here, there] = [local.build(), client.build('--remote')];
  t.equal(there.status, 0, there.output);
  t.same(Object.values(there.statuses).sort(), Object.values(here.statuses).sort());
  t.same(listing(client), listing(local));
  t.equal(client.read('build/d/use-b/take/0/outputs/kept'), '2\n');
});

t.test('when the server has other outputs for a node that is fresh here, all come from its run', async (t) => {
  const steps = (word) =>
    flow(`dice: {run: "echo $RANDOM$RANDOM > outputs/n"}, copy: {run: "cp inputs/n outputs/${word}", input: dice}`);
  const [client, other] = [server.client(steps('m'), { t }), server.client(steps('m'), { t })];
  client.build('--remote');
  t.equal(other.build('--remote', '--force', 'dice').statuses.dice, 'ran');
  client.write({ 'project.sc.yaml': steps('k') });
  t.equal(client.build('--remote').status, 0);
  t.equal(client.read('build/d/job0/copy/0/outputs/k'), other.read('build/d/job0/dice/0/outputs/n'));
  t.equal(client.read('build/d/job0/dice/0/outputs/n'), other.read('build/d/job0/dice/0/outputs/n'));
  t.match(client.build('--remote', '--verify'), { status: 1, node: { dice: { differences: ['outputs/n'] } } });
});

t.test('headers and memory files are found, also those that generated code names', needs('iverilog'), async (t) => {
  const client = server.client(
    {
      'project.sc.yaml': `
        design: tb
        use: [flows/dvflow]
        input: [tb.v]
        option: {idir: [include]}
        flowgraph:
          dvflow:
            gen: {run: 'cp inputs/gen.txt outputs/gen.v', sources: [gen.txt]}
            aside: {run: 'true', input: [gen]}
            compile: {input: [gen]}`,
      'tb.v': `
        \`include "width.vh"
        module tb;
          reg [\`WIDTH-1:0] rom [0:0];
          gen g();
          initial begin $readmemh("rom.hex", rom); $display("read %h", rom[0]); end
        endmodule`,
      'gen.txt': '`include "late.vh"\nmodule gen; initial $display("late %0d", `LATE); endmodule\n',
      'include/width.vh': '`define WIDTH 8\n',
      'include/late.vh': '`define LATE 42\n',
      'rom.hex': 'a5\n',
    },
    { t },
  );
  const built = client.build('--remote', '-j', '1');
  t.equal(built.status, 0, built.output);
  t.match(built.statuses, { aside: 'ran', gen: 'ran', compile: 'ran' });
  t.match(client.sc('log', 'sim').stdout, /(?=.*read a5)(?=.*late 42)/s);

  const secret = path.join(client.env.HOME, 'secret.vh');
  fs.writeFileSync(secret, '// a secret of the user\n');
  client.write({ 'gen.txt': `\`include "${secret}"\nmodule gen; endmodule\n` });
  const refused = client.build('--remote');
  t.match(refused, { status: 1, stderr: /secret.vh, which lies in no folder that the project names/ });
  await server.outcome(jobIn(refused));
  t.notMatch(server.everything(), 'a secret of the user');
});

t.test('a client with only Node gets a bitstream', needs('yosys', 'nextpnr-ice40', 'icepack'), async (t) => {
  const client = server.client(
    {
      'project.sc.yaml':
        'design: top\nuse: [targets/fpgaflow_demo]\ninput: [top.v, top.pcf]\nfpga: {partname: ice40up5k-sg48}',
      'top.v': 'module top(input a, output y); assign y = ~a; endmodule\n',
      'top.pcf': 'set_io a 10\nset_io y 11\n',
    },
    { t },
  );
  const built = client.build('--remote');
  t.equal(built.status, 0, built.output);
  t.equal(built.stderr.match(/^Job /gm).length, 1);
  t.match(built.stderr, /Output: .*top\.(bin|bit)/);
  t.equal((await server.outcome(jobIn(built))).status, 'completed');
  t.notMatch(client.sc('summary').output, /stale|can't tell/);
});

t.test('there is no default server', async (t) => {
  const project = new Project(t, flow('a: {run: "true"}'));
  t.match(project.sc('build', '--remote'), { status: 2, stderr: /no build server is named.*sc remote configure/ });
  t.match(project.sc('build', '--detach'), { status: 2, stderr: /--detach needs --remote/ });
  t.notOk(project.exists('build'));
});
