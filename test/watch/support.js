/** A running `sc watch --json`, and steps that a test can follow and hold up. */
import fs from 'node:fs';
import path from 'node:path';
import { until } from '../support/project.js';

export const outputOf = (step, name = 'out') => `build/d/job0/${step}/0/outputs/${name}`;

export function readIfPresent(file) {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

/** Replaces a file in one step, so that no build can see it half written. */
export function save(project, name, content) {
  const temporary = path.join(project.scratch, 'being-saved');
  project.write({ [temporary]: content });
  fs.mkdirSync(path.dirname(project.path(name)), { recursive: true });
  fs.renameSync(temporary, project.path(name));
}

/** Commands that note each start of a step outside the project, and that wait until the test lets them go on. */
export class Gates {
  constructor(project) {
    this.folder = path.join(project.scratch, 'gates');
    fs.mkdirSync(this.folder);
  }

  note(name) {
    return `echo $$ >> ${this.folder}/${name}.pids`;
  }

  /** It also ends when the test's files are gone, so that a failed test leaves no process. */
  hold(name) {
    return `${this.note(name)}; while [ -d ${this.folder} -a ! -e ${this.folder}/${name}.open ]; do sleep 0.05; done`;
  }

  open(name) {
    fs.writeFileSync(`${this.folder}/${name}.open`, '');
  }

  pids(name) {
    return (readIfPresent(`${this.folder}/${name}.pids`) ?? '').split('\n').filter(Boolean).map(Number);
  }

  /** Resolves to the process id of that start. */
  async started(name, times = 1) {
    await until(() => this.pids(name).length >= times, `start ${times} of ${name}`);
    return this.pids(name)[times - 1];
  }
}

/** Nothing signals that a build did not start, so it is given time to. A slow machine can only hide a fault. */
export const timeToMisfire = () => new Promise((resolve) => setTimeout(resolve, 300));

export class Watcher {
  #stdout = '';
  #taken = 0;

  constructor(t, project, ...args) {
    this.project = project;
    this.running = project.start('watch', '--json', ...args);
    this.running.child.stdout.on('data', (data) => (this.#stdout += data));
    t.teardown(() => this.stop());
  }

  get documents() {
    return this.#stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  }

  /** The files that it gave as the causes of its builds. */
  get changes() {
    return Array.from(this.running.output.matchAll(/^Changed: (.*)$/gm), ([, file]) => file);
  }

  /** The next build's document, with `statuses` by step. */
  async next() {
    await this.#until(() => this.documents.length > this.#taken);
    const document = this.documents[this.#taken++];
    return { ...document, statuses: Object.fromEntries(document.nodes.map(({ step, status }) => [step, status])) };
  }

  /** Resolves to the step's output once a build has left the expected one, whatever builds came before. */
  async settled(step, expected) {
    const read = () => readIfPresent(this.project.path(outputOf(step)));
    while (!(await this.next()).ok || read() !== expected);
    return read();
  }

  stop() {
    this.running.child.kill('SIGINT');
    return this.running.exited;
  }

  async #until(condition) {
    const { child } = this.running;
    await until(() => condition() || child.exitCode !== null).catch(() => undefined);
    if (!condition()) throw new Error(`no further build came:\n${this.running.output}`);
  }
}
