/** A throwaway project with its own cache, driven through the real command. */
import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../..', import.meta.url));
export const scPath = path.join(repository, 'dist', 'sc.js');

/** Lets a project file be indented along with the test that holds it. */
export function dedent(text) {
  if (!text.startsWith('\n')) return text;
  const indent = /^\n( *)/.exec(text)[1];
  return text
    .slice(1)
    .split('\n')
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line.trimStart()))
    .join('\n');
}

/** Resolves once `condition` holds. The limit only ends a hung test. */
export async function until(condition, what = condition.toString()) {
  const deadline = Date.now() + 120_000;
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

export function isAlive(pid) {
  if (fs.existsSync('/proc/self/stat')) {
    try {
      return !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
    } catch {
      return false;
    }
  }
  const { stdout } = spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' });
  return /^\s*[^Z\s]/.test(stdout);
}

export class Project {
  /** `files` maps paths to contents. A string alone is the project file. */
  constructor(t, files = {}, { folder = 'project' } = {}) {
    this.scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sc-test-')));
    t.teardown(() => fs.rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 }));
    this.root = path.join(this.scratch, folder);
    this.cache = path.join(this.scratch, 'cache');
    this.env = { PATH: process.env.PATH, HOME: path.join(this.scratch, 'home'), SC_CACHE_DIR: this.cache };
    fs.mkdirSync(this.root, { recursive: true });
    fs.mkdirSync(this.env.HOME);
    this.write(typeof files === 'string' ? { 'project.sc.yaml': files } : files);
  }

  /** Leaves nothing on PATH but Node, as on a newcomer's machine. */
  onlyNode() {
    const bin = path.join(this.scratch, 'only-node');
    fs.mkdirSync(bin);
    fs.symlinkSync(process.execPath, path.join(bin, 'node'));
    this.env.PATH = bin;
    return this;
  }

  path(name) {
    return path.resolve(this.root, name);
  }

  /** A file that starts with `#!` is made executable. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const data = typeof content === 'string' ? dedent(content) : content;
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), data, { mode: String(data).startsWith('#!') ? 0o755 : 0o644 });
    }
  }

  edit(name, from, to) {
    const text = this.read(name);
    if (!text.includes(from)) throw new Error(`${name} does not hold ${from}`);
    fs.writeFileSync(this.path(name), text.split(from).join(to));
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  exists(name) {
    return fs.existsSync(this.path(name));
  }

  remove(name) {
    fs.rmSync(this.path(name), { recursive: true });
  }

  /** Runs sc. A last argument that is an object may give `env` and `cwd`. */
  sc(...args) {
    const options = this.#options(args);
    const { status, stdout, stderr } = spawnSync(process.execPath, [scPath, ...args], {
      ...options,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      timeout: 600_000,
    });
    return { status, stdout, stderr, output: stdout + stderr };
  }

  /** Starts sc. `output` grows as it prints, and `exited` resolves to its exit status. */
  start(...args) {
    const options = this.#options(args);
    const child = spawn(process.execPath, [scPath, ...args], { ...options, timeout: 600_000 });
    const running = { child, output: '', exited: new Promise((resolve) => child.on('close', resolve)) };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (running.output += data));
    return running;
  }

  /** `sc build --json`. `statuses` and `node` are by step, with `/index` past 0 and `job:` outside job0. */
  build(...args) {
    const result = this.sc('build', '--json', ...args);
    const { ok, nodes = [] } = result.stdout ? JSON.parse(result.stdout) : {};
    const name = ({ job, step, index }) =>
      `${job === 'job0' ? '' : `${job}:`}${step}${index === '0' ? '' : `/${index}`}`;
    return {
      ...result,
      ok,
      nodes,
      node: Object.fromEntries(nodes.map((node) => [name(node), node])),
      statuses: Object.fromEntries(nodes.map((node) => [name(node), node.status])),
      ran: nodes.filter((node) => node.status === 'ran').map(name),
    };
  }

  /** The resolved keyword trees by job. */
  compile(...args) {
    const result = this.sc('compile', '--json', ...args);
    if (result.status !== 0) throw new Error(result.stderr);
    return JSON.parse(result.stdout).jobs;
  }

  #options(args) {
    const { env, cwd = '.' } = typeof args.at(-1) === 'object' ? args.pop() : {};
    return { cwd: this.path(cwd), env: { ...this.env, ...env } };
  }
}
