import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';
import { filesIn } from './support.js';

const SECRETS = { TOKEN: 'tok-8c1f55aa', FAKE_LICENSE_FILE: '27000@flexlm.internal', CI_PASSWORD: 'hunter2-hunter2' };

t.test('a failed node replays in another folder, and its bundle holds no secret', async (t) => {
  const here = new Project(
    t,
    {
      'project.sc.yaml': `
        design: d
        option: {env: {TOKEN: $TOKEN, MODE: fast}}
        pdk: {p: {doc: {rules: [../pdk/rules.txt]}}}
        tool: {shell: {licenseserver: {OWN_LICENSE: [5280@lic.internal]}}}
        flowgraph:
          f:
            make:
              run: echo "made with $TOKEN in $HOME" > outputs/made.txt
              outputs: [made.txt]
            check:
              input: [make]
              sources: [a b é.txt]
              run: |
                cat inputs/made.txt "inputs/a b é.txt" \${{ pdk.p.doc.rules }}
                echo "$MODE $OWN_LICENSE $FAKE_LICENSE_FILE $PWD https://me:pw123456@host/x" \${{ option.env.TOKEN }}
                exit 3
            after: {input: [check], run: "true"}
      `,
      'a b é.txt': 'the source\n',
      '../pdk/rules.txt': 'the rules\n',
    },
    { folder: 'my projé' },
  );
  Object.assign(here.env, SECRETS);
  t.match(here.sc('issue'), { status: 2, stderr: 'no node has failed' });
  t.match(here.build().statuses, { make: 'ran', check: 'failed' });
  t.ok(fs.lstatSync(here.path('build/d/job0/check/0/inputs/_up/pdk/rules.txt')).isSymbolicLink());
  t.match(here.sc('issue', '--keep-env', 'MODE'), { status: 0, stdout: 'Wrote d-job0-check-issue.tar.gz' });
  t.match(here.sc('issue', 'after'), { status: 2, stderr: 'the inputs of after are not known' });

  const files = filesIn(here, 'd-job0-check-issue.tar.gz');
  t.equal(files['node/inputs/_up/pdk/rules.txt'], 'the rules\n', 'a shared link became its file');
  t.match(files['original/check.log'], 'made with @sc:TOKEN@ in @sc:HOME@');
  t.match(JSON.parse(files['sc-bundle.json']), { version: 1, kind: 'issue', original: { toolexitcode: 3 } });
  for (const secret of [...Object.values(SECRETS), 'lic.internal', 'pw123456', here.scratch])
    t.strictSame(
      Object.keys(files).filter((name) => files[name].includes(secret)),
      [],
      secret,
    );

  const there = new Project(t, {});
  fs.copyFileSync(here.path('d-job0-check-issue.tar.gz'), there.path('b.tar.gz'));
  here.edit('a b é.txt', 'source', 'edited source');
  t.match(here.sc('issue', 'check').stderr, 'check has changed since it last ran');
  fs.rmSync(here.scratch, { recursive: true });
  const replayed = there.sc('issue', '--replay', 'b.tar.gz', { env: { TOKEN: 'mine' } });
  t.match(replayed, { status: 1, stdout: /check failed: its command exited with status 3[^]*The original failed/ });
  t.match(replayed.stderr, /no value for .*OWN_LICENSE/);
  t.match(there.read('b/replay/check.log'), `made with mine in ${there.env.HOME}\nthe source\nthe rules\nfast `);
  const byHand = spawnSync(there.path('b/node/replay.sh'), { env: there.env, encoding: 'utf8' });
  t.match(byHand, { status: 3, stdout: 'the source\nthe rules\nfast ' });

  there.edit('b/sc-bundle.json', '"inputs/made.txt"', '"../made.txt"');
  t.match(there.sc('issue', '--replay', 'b'), { status: 2, stderr: '"../made.txt", which leads out of its folder' });
});

t.test("a tool's node replays with the tool found there, and its driver judges it", needs('iverilog'), async (t) => {
  const here = new Project(t, {
    'project.sc.yaml': 'design: tb\nuse: [flows/dvflow_icarus]\ninput: [tb.v]',
    'tb.v': '`include "say.vh"\nmodule tb; initial begin `SAY; $finish; end endmodule\n',
    'say.vh': '`define SAY $display("hello")\n',
  });
  t.ok(here.build().ok);
  t.equal(here.sc('issue', 'sim', '-o', '../sim.tgz').status, 0);
  t.match(JSON.parse(filesIn(here, '../sim.tgz')['sc-bundle.json']).versions, { icarus: /^\d+\.\d+/ });
  t.match(here.sc('issue', '--replay', '../sim.tgz', '-o', '../sim'), { status: 0, stdout: 'sim passed' });
  t.match(here.read('../sim/replay/sim.log'), 'hello');

  here.edit('say.vh', '$display(', '$display((');
  t.equal(here.build().statuses.compile, 'failed');
  t.equal(here.sc('issue', '-o', '../bad.tgz').status, 0);
  const replayed = JSON.parse(here.sc('issue', '--replay', '../bad.tgz', '-o', '../bad', '--json').stdout);
  t.match(replayed, { ok: false, status: 'error', original: { failure: replayed.problems[0] } });
  t.match(replayed.problems.join('\n'), /tb\.v.*syntax error/);
  t.match(here.onlyNode().sc('issue', '--replay', '../bad'), { status: 2, stderr: 'iverilog was not found on PATH' });
});
