import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const OUTPUT = 'build/d/top/join/0/outputs/all.txt';
const STATEMENT = 'all.txt.intoto.jsonl';

const project = new Project(t, { 'rom.txt': 'rom\n', 'aside.txt': 'aside\n', '../far/far.txt': 'far\n' });
project.write({
  'project.sc.yaml': `
    design: d
    option: {env: {TOKEN: tok-5550123}, param: {WIDTH: 8, PLACE: ${project.scratch}/x}}
    jobs:
      rom:
        flowgraph: {r: {make: {run: cp inputs/rom.txt outputs/rom.hex, sources: [rom.txt], outputs: [rom.hex]}}}
      top:
        flowgraph:
          t:
            first:
              run: "cat inputs/rom.hex > outputs/first; echo \${{ option.param.WIDTH }} \${{ option.param.PLACE }} \${{ option.env.TOKEN }}"
              sources: [job://rom/make/rom.hex, ${project.path('../far/far.txt')}]
            join: {run: cp inputs/first outputs/all.txt, input: [first], programs: [cp]}
            aside: {run: "true", sources: [aside.txt]}
  `,
});
const sign = () => project.sc('provenance', OUTPUT, '--key', 'signer.key');
const verify = (...args) => project.sc('provenance', 'verify', ...args);

t.test('the statement covers all that is behind an output, across jobs', async (t) => {
  t.ok(project.build().ok);
  t.equal(project.sc('provenance', 'keygen', 'signer.key').status, 0);
  t.equal(fs.statSync(project.path('signer.key')).mode & 0o077, 0);
  project.write({ 'aside.txt': 'a stale node that is not behind it' });
  t.match(sign(), { status: 0, stdout: 'It covers 3 nodes' });
  const envelope = JSON.parse(project.read(STATEMENT));
  t.equal(envelope.payloadType, 'application/vnd.in-toto+json');
  const text = Buffer.from(envelope.payload, 'base64').toString();
  const statement = JSON.parse(text);
  t.match(statement, {
    _type: 'https://in-toto.io/Statement/v1',
    subject: [{ name: 'all.txt', digest: { sha256: sha256('rom\n') } }],
    predicateType: 'https://slsa.dev/provenance/v1',
    predicate: { buildDefinition: { buildType: /^urn:/ }, runDetails: { builder: { id: /^urn:/ } } },
  });
  const { externalParameters, resolvedDependencies } = statement.predicate.buildDefinition;
  t.match(externalParameters.nodes, [
    { name: 'rom/make/0', key: JSON.parse(project.read('build/d/rom/make/0/record.json')).key },
    { name: 'top/first/0', after: ['rom/make/0'], settings: { 'option.param.WIDTH': { value: '8' } } },
    { name: 'top/join/0', environment: ['TOKEN'] },
  ]);
  t.strictSame(Object.fromEntries(resolvedDependencies.map(({ name, digest }) => [name, digest.sha256])), {
    'rom.txt': sha256('rom\n'),
    '…/far.txt': sha256('far\n'),
    cp: sha256(fs.readFileSync('/bin/cp')),
  });
  for (const secret of ['tok-5550123', sha256('"tok-5550123"'), project.scratch, '"/'])
    t.notOk(text.includes(secret), secret);
});

t.test('openssl accepts the signature', needs('openssl'), async (t) => {
  const { payloadType, payload, signatures } = JSON.parse(project.read(STATEMENT));
  const body = Buffer.from(payload, 'base64');
  project.write({
    signed: Buffer.concat([Buffer.from(`DSSEv1 ${payloadType.length} ${payloadType} ${body.length} `), body]),
    signature: Buffer.from(signatures[0].sig, 'base64'),
  });
  const args = 'pkeyutl -verify -pubin -inkey signer.pub -rawin -in signed -sigfile signature'.split(' ');
  t.equal(spawnSync('openssl', args, { cwd: project.root }).status, 0);
});

t.test('only the right file, statement and key verify', async (t) => {
  t.match(verify(OUTPUT, '--key', 'signer.pub'), { status: 0, stdout: /^Verified/ });
  t.match(JSON.parse(verify(OUTPUT, '--json').stdout), {
    ok: false,
    trusted: false,
    matches: true,
    signature: 'unchecked',
  });
  project.sc('provenance', 'keygen', 'other');
  t.match(verify(OUTPUT, '--key', 'other.pub'), { status: 1, stdout: 'the signature does not fit' });
  project.write({ 'all.txt': 'changed\n' });
  t.match(verify('all.txt', '--key', 'signer.pub'), { status: 1, stdout: 'the statement is not about this file' });

  const envelope = JSON.parse(project.read(STATEMENT));
  const forged = atob(envelope.payload).replaceAll(sha256('rom\n'), sha256('changed\n'));
  for (const [changes, stdout] of [
    [{}, 'the signature does not fit'],
    [{ signatures: [] }, 'the statement is not signed'],
  ]) {
    project.write({ forged: JSON.stringify({ ...envelope, payload: btoa(forged), ...changes }) });
    t.match(verify('all.txt', '--statement', 'forged', '--key', 'signer.pub'), { status: 1, stdout });
  }
  t.match(verify(OUTPUT, '--statement', 'rom.txt'), { status: 2, stderr: 'rom.txt:1:1: this is not JSON' });
  t.match(project.sc('provenance', 'keygen', 'signer.key'), { status: 2, stderr: 'a key is never replaced' });
});

t.test('a stale or edited output gets no statement', async (t) => {
  project.remove(STATEMENT);
  project.write({ 'rom.txt': 'another\n' });
  t.match(sign(), { status: 1, stderr: 'rom/make is stale: rom.txt changed' });
  project.write({ 'rom.txt': 'rom\n', [OUTPUT]: 'ROM\n' });
  t.match(sign(), { status: 1, stderr: 'top/join is stale: outputs/all.txt was edited' });
  t.match(project.sc('provenance', 'rom.txt'), { status: 2, stderr: 'is not in the outputs folder' });
  t.notOk(project.exists(STATEMENT));
});
