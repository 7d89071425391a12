import { once } from 'node:events';
import net from 'node:net';
import { SMTPServer } from 'smtp-server';
import t from 'tap';
import { Project } from '../support/project.js';
import { freePorts } from './daemons.js';
import { projectFile } from './support.js';

let inbox = [];
const server = new SMTPServer({
  authOptional: true,
  allowInsecureAuth: true,
  disableReverseLookup: true,
  disabledCommands: ['STARTTLS'],
  onAuth: ({ username, password }, _session, done) =>
    password === 'p@ss' ? done(null, { user: username }) : done(new Error('Wrong password')),
  onRcptTo: ({ address }, _session, done) => done(address.startsWith('nobody') ? new Error('No such user') : null),
  async onData(stream, { envelope, user }, done) {
    const text = Buffer.concat(await stream.toArray()).toString();
    const to = envelope.rcptTo.map(({ address }) => address).join();
    inbox.push({ text, to, user, from: envelope.mailFrom.address, subject: /^Subject: (.*)/m.exec(text)[1] });
    done();
  },
});
await once(server.listen(0, '127.0.0.1'), 'listening');
t.teardown(() => server.close());
const address = `127.0.0.1:${server.server.address().port}`;

async function build(project, env, ...args) {
  inbox = [];
  const running = project.start('build', '--keep-going', ...args, { env });
  return { status: await running.exited, output: running.output };
}

t.test('each event reaches those who asked for it', async (t) => {
  const own = (msgevent, msgcontact) => ({ scheduler: { msgevent, msgcontact } });
  const steps = {
    good: { run: 'true', set: { option: own('all', 'all@example.com') } },
    quiet: { run: 'echo' },
    bad: { run: 'echo the cause; exit 1' },
    slow: { run: 'sleep 60', set: { option: { timeout: 0.2, ...own('timeout', 'slow@example.com') } } },
  };
  const project = new Project(t, projectFile({ msgevent: ['fail', 'summary'], msgcontact: 'ada@example.com' }, steps));
  const env = { SC_SMTP_URL: `smtp://robot:p%40ss@${address}`, SC_MAIL_FROM: 'sc@example.com' };
  await build(project, env, '--dry-run');
  t.same(inbox, []);
  t.equal((await build(project, env)).status, 1);
  t.same(inbox.map(({ subject, to }) => `${subject} > ${to.split(',').sort()}`).sort(), [
    '[sc] d/job0: bad has failed > ada@example.com',
    '[sc] d/job0: good has begun > all@example.com',
    '[sc] d/job0: good has ended > all@example.com',
    '[sc] d/job0: slow has timed out > slow@example.com',
    '[sc] d/job0: the build has failed > ada@example.com,all@example.com',
  ]);
  t.match(
    inbox.find(({ subject }) => subject.includes('bad')),
    { text: /the cause/, user: 'robot', from: 'sc@example.com' },
  );
  t.match(inbox.at(-1).text, /good: ran \(.*tasktime/);
  await build(project, env, '--to', 'good');
  t.same(inbox, [], 'nothing is sent when nothing is stale');
});

t.test('mail that fails costs one warning', async (t) => {
  const project = new Project(
    t,
    projectFile({ msgevent: 'all', msgcontact: 'nobody@example.com' }, { a: { run: 'true' } }),
  );
  const [closed] = await freePorts(1);
  const rude = net.createServer((socket) => socket.destroy());
  await once(rude.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => rude.close());
  const causes = {
    [`smtp://127.0.0.1:${rude.address().port}`]: /connection|ECONNRESET/i,
    '': /no mail server is named/,
    [`http://a:secret@${address}`]: /must start with smtp/,
    [`smtp://127.0.0.1:${closed}`]: /ECONNREFUSED/,
    [`smtp://robot:secret@${address}`]: /Wrong password/,
    [`smtp://${address}`]: /No such user/,
  };
  for (const [SC_SMTP_URL, cause] of Object.entries(causes)) {
    const { status, output } = await build(project, { SC_SMTP_URL }, '--force');
    t.equal(status, 0);
    t.equal(output.match(/mail can't be sent/g).length, 1);
    t.match(output, cause);
    t.notMatch(output, 'secret');
  }
  const wrong = project.sc('compile', '--set', 'option.scheduler.msgcontact=ada');
  t.match(wrong, { status: 2, stderr: '"ada" is not one mail address' });
});
