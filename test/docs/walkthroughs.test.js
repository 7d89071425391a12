/**
 * Follows, in an empty folder, each page that has a note `<!-- test: run with PROGRAM… -->`. From that note on, PATH holds
 * sc, Node, a shell and the programs named so far. The word PATH adds the system's own, and an absolute path must exist.
 * A block that names a file writes it, a `diff` block edits it, and a
 * `console` block is run and must print what it shows. There `…` stands for any text, and times may differ.
 */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { findProgram, needs } from '../support/needs.js';
import { Project, scPath } from '../support/project.js';
import { editOf, pages } from './markdown.js';

const comparable = (text) => text.replace(/(?<![\w.])\d+(?:\.\d+)? s\b/g, '0 s').replace(/ +/g, ' ');

function patternOf(shown) {
  const literal = comparable(shown).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`^${literal.replace(/^ ?…\n/gm, '(?:.*\n)*?').replaceAll('…', '.*')}$`);
}

class Reader {
  status = 0;
  cwd = '.';

  constructor(t) {
    this.project = new Project(t).onlyNode();
    this.bin = this.project.env.PATH;
    fs.symlinkSync(scPath, path.join(this.bin, 'sc'));
    this.install(['sh', 'bash']);
  }

  install(programs) {
    for (const name of programs) {
      if (name === 'PATH') this.project.env.PATH = `${this.bin}:${process.env.PATH}`;
      else if (!path.isAbsolute(name)) fs.symlinkSync(findProgram(name), path.join(this.bin, name));
    }
  }

  type(t, command, shown, place) {
    // The shell keeps its folder and the last status from one command to the next.
    const script = `exec 2>&1; (exit ${this.status}); ${command}\nstatus=$?; pwd >&3; exit $status`;
    const { status, output } = spawnSync('bash', ['-c', script], {
      cwd: this.project.path(this.cwd),
      env: this.project.env,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      timeout: 600_000,
    });
    [this.status, this.cwd] = [status, output[3].trim()];
    const printed = output[1].replace(/\n+$/, '\n');
    t.equal(patternOf(shown).test(comparable(printed)) ? shown : printed, shown, `${place}: ${command}`);
  }

  follow(t, block) {
    const { language, code, file, place } = block;
    if (language === 'console') {
      for (const [, command, shown] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
        this.type(t, command, shown.replace(/\n+$/, '\n'), place);
    } else if (language === 'diff') {
      const { before, after } = editOf(block);
      this.project.edit(path.join(this.cwd, file), before, after);
    } else if (file) this.project.write({ [path.join(this.cwd, file)]: code });
  }
}

const walked = pages.filter(({ runNotes }) => runNotes.length > 0);
t.ok(walked.some(({ name }) => name === 'docs/tutorial.md'));

for (const { name, runNotes, blocks } of walked) {
  t.test(name, async (t) => {
    const reader = new Reader(t);
    for (const [at, { text, offset: start, place }] of runNotes.entries()) {
      const programs = text.split(' ');
      const lacking = needs(
        ...programs.filter((name) => name !== 'PATH' && !(path.isAbsolute(name) && fs.existsSync(name))),
      );
      if (lacking.skip) return t.pass(`from ${place} on`, lacking);
      reader.install(programs);
      const end = runNotes[at + 1]?.offset ?? Infinity;
      for (const block of blocks.filter(({ offset }) => start < offset && offset < end)) reader.follow(t, block);
    }
  });
}
