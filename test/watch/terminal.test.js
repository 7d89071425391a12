import { spawnSync } from 'node:child_process';
import path from 'node:path';
import t from 'tap';
import { needs } from '../support/needs.js';
import { isAlive, Project, scPath, until } from '../support/project.js';
import { Gates, save } from './support.js';

/** A shell in a tmux server of its own, in which `sc` is the command under test. */
class Terminal {
  constructor(t, project, { columns = 80, rows = 24 } = {}) {
    this.socket = path.join(project.scratch, 'tmux');
    project.write({ '../bin/sc': `#!/bin/sh\nexec '${process.execPath}' '${scPath}' "$@"\n` });
    this.env = { ...project.env, PATH: `${project.path('../bin')}:${project.env.PATH}`, LC_ALL: 'C.UTF-8' };
    const size = ['-x', String(columns), '-y', String(rows)];
    this.tmux('-f', '/dev/null', 'new-session', '-d', ...size, '-c', project.root, "PS1='$ ' exec sh");
    // By its id, since its socket goes with the project's files.
    const server = Number(this.tmux('display-message', '-p', '#{pid}'));
    if (!server) throw new Error('tmux did not start');
    t.teardown(() => process.kill(server));
  }

  tmux(...args) {
    return spawnSync('tmux', ['-u', '-S', this.socket, ...args], { env: this.env, encoding: 'utf8' }).stdout;
  }

  press(...keys) {
    this.tmux('send-keys', ...keys);
  }

  async type(command) {
    await this.shows(/\$$/);
    this.press(command, 'Enter');
  }

  /** With what has scrolled away. */
  screen(...options) {
    return this.tmux('capture-pane', '-p', '-S', '-', ...options).trimEnd();
  }

  /** Resolves to the first screen that matches. */
  async shows(pattern) {
    let screen;
    await until(() => pattern.test((screen = this.screen()))).catch(() => {
      throw new Error(`the screen never showed ${pattern}:\n${screen}`);
    });
    return screen;
  }
}

const SPINNER = /[⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏]/;
const COLOUR = '\x1b[3';

function heldFlow(t) {
  const project = new Project(t, { 'a.v': 'a' });
  const gates = new Gates(project);
  project.write({
    'project.sc.yaml': `
      design: d
      flowgraph:
        main:
          first: {run: "true"}
          synthesis:
            run: printf '10%%\\r50%%\\tmapped'; ${gates.hold('synthesis')}; cp inputs/a.v outputs/out
            sources: [a.v]
            input: [first]
          lint:
            run: echo ${'配線'.repeat(60)}; ${gates.hold('lint')}
            input: [first]
      `,
  });
  return { project, gates };
}

const BOTH_RUNNING =
  /(?=[^]*\S synthesis +[\d.]+ (?:min \d+ )?s +50% mapped\n)(?=[^]*\S lint +.* s +配線)[^]*\n1 of 3 done$/;

t.test('sc build shows what is running, in colour, and leaves only the results', needs('tmux'), async (t) => {
  const { project, gates } = heldFlow(t);
  const terminal = new Terminal(t, project);
  await terminal.type('sc build -j2; echo status $?');
  t.match(await terminal.shows(BOTH_RUNNING), SPINNER);
  terminal.press('Enter');
  terminal.tmux('resize-window', '-x', '70');
  gates.open('lint');
  await terminal.shows(/ran +lint[^]*2 of 3 done$/);
  gates.open('synthesis');
  const screen = await terminal.shows(/status \d/);
  t.match(screen, /ran +first[^]*ran +lint[^]*ran +synthesis[^]*Built in .*: 3 ran\.\nstatus 0/);
  t.notMatch(screen, new RegExp(`${SPINNER.source}|of 3 done|配`));
  t.ok(terminal.screen('-e').includes(`${COLOUR}2mran`));
});

t.test('NO_COLOR takes the colours away, and Ctrl-C ends the build, in a small window', needs('tmux'), async (t) => {
  const { project, gates } = heldFlow(t);
  const terminal = new Terminal(t, project, { columns: 40, rows: 4 });
  await terminal.type('NO_COLOR=1 sc build -j2');
  const pids = [await gates.started('synthesis'), await gates.started('lint')];
  await terminal.shows(/1 of 3 done, 1 more running$/);
  t.notOk(terminal.screen('-e').includes('\x1b['));
  terminal.press('C-c');
  await terminal.type('echo status $?');
  const screen = await terminal.shows(/status \d/);
  t.match(screen, /^Interrupted: [^]*status 130/m);
  t.notMatch(screen, SPINNER);
  t.same(pids.filter(isAlive), []);
});

t.test('sc watch keeps its display true through saves and errors', needs('tmux'), async (t) => {
  const { project, gates } = heldFlow(t);
  const yaml = project.read('project.sc.yaml');
  const terminal = new Terminal(t, project, { rows: 40 });
  await terminal.type('sc watch -j2');
  await terminal.shows(BOTH_RUNNING);
  save(project, 'project.sc.yaml', 'design: [');
  t.notMatch(await terminal.shows(/project\.sc\.yaml:\d+:\d+: [^]*Watching for changes.*$/), SPINNER);
  save(project, 'project.sc.yaml', yaml);
  await terminal.shows(/Watching[^]*Changed: project\.sc\.yaml[^]*50% mapped[^]* done$/);
  gates.open('lint');
  save(project, 'a.v', 'b');
  await gates.started('synthesis', 2);
  gates.open('synthesis');
  t.match(await terminal.shows(/Built in .*\nWatching for changes.*$/), /Changed: a\.v[^]*cancelled synthesis/);
  terminal.press('C-c');
  await terminal.type('echo status $?');
  const screen = await terminal.shows(/status \d/);
  t.match(screen, /^\$ echo status \$\?\nstatus 130/m, 'the prompt starts on a line of its own');
  t.notMatch(screen, SPINNER);
});
