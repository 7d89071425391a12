/**
 * What a build must do, worked out without sc. A node's identity is the text of all that it reads; it runs when that
 * has never succeeded before, is fresh when its folder still holds that result, and is restored otherwise.
 */

/** What a step keeps of a file. Comments are dropped, so many edits end at the first step. */
const withoutComments = (text) => text.replace(/^#.*\n/gm, '');

export class Model {
  #succeeded = new Set();
  #inFolder = new Map();

  /** The step's output was deleted or edited. */
  loseOutput(name) {
    this.#inFolder.delete(name);
  }

  loseBuildFolder() {
    this.#inFolder.clear();
  }

  /** By step: its status, whether its command starts, and its output if it succeeds. */
  build(world) {
    const expected = {};
    for (const step of world.steps) {
      if (step.input.some((name) => expected[name].output === undefined)) {
        expected[step.name] = { status: 'blocked', runs: false };
        this.#inFolder.delete(step.name);
        continue;
      }
      const files = Object.entries(world.files)
        .filter(([file]) => step.sources.some((source) => matches(source, file)))
        .concat(step.input.map((name) => [`${name}.out`, expected[name].output]))
        .sort(([a], [b]) => (a < b ? -1 : 1));
      const mode = step.readsMode ? world.mode : '';
      const width = step.readsWidth ? world.width : '';
      // The environment is given to every step, whether or not it reads it.
      const identity = JSON.stringify([step.name, step.kind, step.word, world.mode, width, files]);
      const lines = withoutComments(files.map(([, text]) => text).join('')).match(/.*\n/g) ?? [];
      if (step.kind === 'picky' && lines.includes('bad\n')) {
        expected[step.name] = { status: 'failed', runs: true };
        this.#inFolder.delete(step.name);
        continue;
      }
      const kept = { all: lines, picky: lines, first: lines.slice(0, 1), none: [] }[step.kind];
      const settings = step.kind === 'none' ? '' : `${step.word}:${mode}:${width}\n`;
      const output = `${kept.join('')}${settings}#${' '.repeat(step.padding)}\n`;
      const runs = !this.#succeeded.has(identity);
      const status = runs ? 'ran' : this.#inFolder.get(step.name) === identity ? 'fresh' : 'restored';
      this.#succeeded.add(identity);
      this.#inFolder.set(step.name, identity);
      const isWithinLimit = lines.length <= step.mostLines;
      expected[step.name] = isWithinLimit ? { status, runs, output } : { status: 'failed', runs };
    }
    return expected;
  }
}

function matches(source, file) {
  if (source === 'rtl/*.v') return /^rtl\/[^/]*\.v$/.test(file);
  if (source === 'rtl/**/*.v') return /^rtl\/.*\.v$/.test(file);
  return file === source || file.startsWith(`${source}/`);
}
