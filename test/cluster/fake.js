/** Commands that stand in for a scheduler's, to force what a real one seldom does. The test decides what becomes of each job. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { until } from '../support/project.js';

const DIALECTS = {
  slurm: {
    commands: ['sbatch', 'squeue', 'scancel', 'sacct'],
    accepted: '$$',
    states: ['PENDING', 'CANCELLED'],
    line: (id, name, state, reason = 'None') => `${id}|${state}|${reason}|${name}`,
    empty: 'exit 0',
  },
  lsf: {
    commands: ['bsub', 'bjobs', 'bkill', 'bacct'],
    accepted: 'Job <$$> is submitted to queue <normal>.',
    states: ['PEND', 'EXIT'],
    line: (id, name, state, reason = '-') => `${id}|${state}|${name}|${reason}`,
    empty: 'echo No job found >&2; exit 255',
  },
};

export class FakeCluster {
  constructor(project, dialect) {
    const { commands, accepted, states, line, empty } = DIALECTS[dialect];
    const [submit, list, cancel, account] = commands;
    this.folder = `${project.scratch}/fake`;
    this.project = project;
    this.line = line;
    const script = (name, body) => [
      `${this.folder}/${name}`,
      `#!/bin/sh\ncd '${this.folder}'; echo ${name} "$@" >> calls\n[ ! -e ${name}.before ] || . ./${name}.before\n${body}\n`,
    ];
    const accept = `for last; do :; done; name=\${last#*=}; { export -p; cat; } > $$.sh
      echo "${line('$$', '$name', states[0])}" > $$.job; echo $$ $name >> submitted
      [ ! -e ${submit}.after ] || . ./${submit}.after; echo "${accepted}"`;
    project.write(
      Object.fromEntries([
        script(submit, accept),
        script(list, `set -- *.job; [ -e "$1" ] || { ${empty}; }; cat "$@"`),
        script(cancel, `for id; do sed -i 's/|[A-Z_]*|/|${states[1]}|/' $id.job; done`),
        script(account, '[ -e accounts ] || { echo accounting storage is disabled >&2; exit 1; }; cat accounts'),
      ]),
    );
    project.env.PATH = `${this.folder}:${project.env.PATH}`;
  }

  #lines(name) {
    const file = `${this.folder}/${name}`;
    return fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
  }

  calls(command) {
    return this.#lines('calls').filter((call) => call.startsWith(`${command} `));
  }

  jobs(step) {
    return this.#lines('submitted')
      .map((line) => line.split(' '))
      .map(([id, name]) => ({ id, name, folder: this.project.path(`build/.sc/jobs/${name}`) }))
      .filter(({ name }) => name.startsWith(`sc-${step}.`));
  }

  /** Waits for the step's first job, or a later one. */
  async job(step, at = 0) {
    await until(() => this.jobs(step).length > at);
    return this.jobs(step)[at];
  }

  /** Waits until sc has acted on a listing that was made after this call. */
  async seen(command) {
    const count = this.calls(command).length;
    await until(() => this.calls(command).length > count + 1);
  }

  /** Shell text that a command runs `before` or `after` its work. Without text the hook is taken away. */
  hook(name, text) {
    if (text === undefined) fs.rmSync(`${this.folder}/${name}`);
    else fs.writeFileSync(`${this.folder}/${name}`, text);
  }

  run({ id }) {
    execFileSync('/bin/sh', [`${this.folder}/${id}.sh`], { env: {} });
  }

  /** Without a state the job is no longer listed. */
  set({ id, name }, state, reason) {
    fs.writeFileSync(`${this.folder}/next`, state === undefined ? '' : `${this.line(id, name, state, reason)}\n`);
    fs.renameSync(`${this.folder}/next`, `${this.folder}/${id}.job`);
  }

  account({ id, name }, state) {
    fs.appendFileSync(`${this.folder}/accounts`, `${id}|${state}|${name}\n`);
  }
}
