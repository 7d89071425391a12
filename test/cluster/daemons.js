/** Daemons for a test, with their state in a temporary folder. Each is ended by its process id. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Where Debian puts daemons. */
export const SYSTEM_PATH = `${process.env.PATH}:/usr/sbin:/sbin`;

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => net.createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

export class Daemons {
  folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sc-cluster-')));
  /** What the cluster's commands need. */
  env = {};
  #children = new Map();

  constructor() {
    fs.chmodSync(this.folder, 0o755);
    process.on('exit', () => this.#children.forEach((child) => child.kill('SIGKILL')));
  }

  write(name, content, mode = 0o644) {
    const file = path.join(this.folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content, { mode });
    return file;
  }

  start(name, [program, ...args], env = {}) {
    const log = fs.openSync(path.join(this.folder, `${name}.log`), 'a');
    const options = { cwd: this.folder, env: { PATH: SYSTEM_PATH, ...this.env, ...env }, stdio: ['ignore', log, log] };
    const child = spawn(program, args, options);
    fs.closeSync(log);
    this.#children.set(name, child);
    return child;
  }

  try(program, ...args) {
    return spawnSync(program, args, { env: { PATH: SYSTEM_PATH, ...this.env }, encoding: 'utf8', timeout: 60_000 });
  }

  run(program, ...args) {
    const { status, stdout, stderr, error } = this.try(program, ...args);
    if (status !== 0) throw new Error(`${program} ${args.join(' ')}: ${error?.message ?? stderr + stdout}`);
    return stdout.trim();
  }

  /** For conditions that cost a process, and so are checked seldom. */
  async until(condition) {
    for (const deadline = Date.now() + 90_000; !condition(); await sleep(200)) {
      if (Date.now() < deadline) continue;
      const logs = [...this.#children.keys()].map((name) =>
        fs.readFileSync(`${this.folder}/${name}.log`, 'utf8').slice(-1500),
      );
      throw new Error(`gave up waiting for ${condition}\n${logs.join('\n')}`);
    }
  }

  async end(name) {
    const child = this.#children.get(name);
    if (child.exitCode !== null || child.signalCode !== null) return;
    const timer = setTimeout(() => child.kill('SIGKILL'), 3000);
    child.kill('SIGTERM');
    await once(child, 'exit');
    clearTimeout(timer);
  }

  async stop() {
    for (const name of [...this.#children.keys()].reverse()) await this.end(name);
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
