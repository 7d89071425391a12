/** A throwaway build server on loopback, and clients that have no tools. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Project, until } from '../support/project.js';
import { checkReply } from './openapi.js';

export const sha256 = (content) => createHash('sha256').update(content).digest('hex');

/** A project of one flow. `steps` is YAML in one line. */
export const flow = (steps, more = '') => `design: d\nflowgraph: {f: {${steps}}}\n${more}\n`;

export class Server {
  keys = {};

  /** `machine` holds the server's folder, and its `bin` is on the server's PATH alone. */
  constructor(t, { args = [], users = [], files = {}, env = {} } = {}) {
    this.t = t;
    this.args = args;
    this.machine = new Project(t, files, { folder: 'sérver machine' });
    this.machine.env = { ...this.machine.env, PATH: `${this.machine.path('bin')}:${process.env.PATH}`, ...env };
    this.folder = this.machine.path('sc-server');
    for (const user of users) this.keys[user] = this.machine.sc('server', 'add-user', user).stdout.trim();
    t.teardown(() => this.stop());
  }

  static async start(t, options) {
    const server = new Server(t, options);
    await server.start();
    return server;
  }

  /** A second start takes the same port. */
  async start() {
    const port = this.url ? new URL(this.url).port : '0';
    const running = (this.running = this.machine.start('server', '--port', port, ...this.args));
    await until(() => /Listening on \S+\n/.test(running.output) || running.child.exitCode !== null);
    if (running.child.exitCode !== null) throw new Error(running.output);
    this.url = /Listening on (\S+)/.exec(running.output)[1];
  }

  stop(signal = 'SIGTERM') {
    this.running?.child.kill(signal);
    return this.running?.exited;
  }

  client(files, { user, t = this.t, address = this.url } = {}) {
    const project = new Project(t, files, { folder: 'my prøject' }).onlyNode();
    project.env.SC_CREDENTIALS = path.join(project.scratch, 'credentials.json');
    fs.writeFileSync(
      project.env.SC_CREDENTIALS,
      JSON.stringify({ address, username: user, password: this.keys[user] }),
    );
    return project;
  }

  /** `body` is sent as it is when it is text or bytes, and else as JSON. */
  async request(method, route, { body, user, headers } = {}) {
    const reply = await new Promise((resolve, reject) => {
      const auth = user && `${user}:${this.keys[user]}`;
      const request = http.request(this.url + route, { method, auth, headers, agent: false }, async (response) => {
        const bytes = await buffer(response);
        const isJson = response.headers['content-type']?.startsWith('application/json');
        resolve({ status: response.statusCode, bytes, body: isJson ? JSON.parse(bytes) : undefined });
      });
      request.on('error', reject).end(typeof body === 'object' && !Buffer.isBuffer(body) ? JSON.stringify(body) : body);
    });
    checkReply(method, route, reply);
    return reply;
  }

  /** Follows a job to its end. */
  async outcome(id, user) {
    const events = [];
    for (let from = 0; ;) {
      const { body } = await this.request('GET', `/v1/jobs/${id}/events?from=${from}`, { user });
      events.push(...body.events);
      from = body.next;
      if (body.isLast) return { status: body.status, events };
    }
  }

  submissionOf(id) {
    return JSON.parse(fs.readFileSync(`${this.folder}/jobs/${id}/request.json`, 'utf8'));
  }

  /** All that the server has on its disk, as one text. */
  everything() {
    const names = fs.readdirSync(this.folder, { recursive: true }).map((name) => path.join(this.folder, name));
    return names.map((file) => (fs.lstatSync(file).isFile() ? fs.readFileSync(file, 'latin1') : '')).join('\n');
  }
}

export const jobIn = ({ output }) => /Job ([\da-f]{32})/.exec(output)?.[1];

/** A step that says when it has begun, and ends when told to. */
export function gate({ machine }, name) {
  const [begun, open] = [`${machine.scratch}/${name}-begun`, `${machine.scratch}/${name}-open`];
  const pids = () =>
    fs.existsSync(begun) ? fs.readFileSync(begun, 'utf8').split('\n').filter(Boolean).map(Number) : [];
  return {
    run: `"echo waiting; echo $$ >> ${begun}; until [ -e ${open} ]; do sleep 0.1; done; echo through > outputs/${name}"`,
    pids,
    begun: (times = 1) => until(() => pids().length >= times),
    open: () => fs.writeFileSync(open, ''),
  };
}
