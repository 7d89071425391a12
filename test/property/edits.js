/** Random edits, each made to the world's description and to the project on disk. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import { content, LASTING_FILES, lineLimit, outputPath, PASSING_FILES, projectText, sources, word } from './world.js';

const pick = (list, number) => list[number % list.length];
const fileOf = ({ files }, which) => pick(Object.keys(files).sort(), which);

const SAME_SIZE = { one: 'two', two: 'six', six: 'one', bad: 'one', '# a': '# b', '# b': '# a' };

/** `touch` keeps the nanoseconds, which Node can't. */
function writeKeepingTime(project, name, text) {
  const [file, reference] = [project.path(name), `${project.scratch}/time`];
  spawnSync('touch', ['-r', file, reference]);
  fs.writeFileSync(file, text);
  spawnSync('touch', ['-r', reference, file]);
}

/** Each takes `{world, history, project, model}` and the edit's random values. */
const EDITS = {
  'edit a file': ({ world }, { which, text }) => (world.files[fileOf(world, which)] = text),
  'add a comment': ({ world }, { which }) => (world.files[fileOf(world, which)] += '# a\n'),
  'edit a file, keeping its size and time': ({ world, project }, { which }) => {
    const name = fileOf(world, which);
    world.files[name] = world.files[name].replace(/^.../, (start) => SAME_SIZE[start]);
    writeKeepingTime(project, name, world.files[name]);
  },
  'touch everything': ({ world, project }) => {
    for (const name of [...Object.keys(world.files), 'project.sc.yaml'])
      fs.utimesSync(project.path(name), new Date(), new Date());
  },
  'go back': ({ world, history }, { which }) => Object.assign(world, structuredClone(pick(history, which))),
  'add or remove a file': ({ world }, { which, text }) => {
    const name = pick(PASSING_FILES, which);
    if (name in world.files) delete world.files[name];
    else world.files[name] = text;
  },
  'change a variable': ({ world }, { which, value }) => (pick(world.steps, which).word = value),
  'change a keyword': ({ world }, { value }) => (world.width = value),
  'change the environment': ({ world }, { value }) => (world.mode = value),
  'change a limit': ({ world }, { which, limit }) => (pick(world.steps, which).mostLines = limit),
  "change a step's sources": ({ world }, { which, list }) => (pick(world.steps, which).sources = list),
  'reformat the YAML': ({ world }) => world.style++,
  'delete an output': ({ world, project, model }, { which }) => {
    const { name } = pick(world.steps, which);
    fs.rmSync(project.path(outputPath(name)), { force: true });
    model.loseOutput(name);
  },
  'edit an output, keeping its time': ({ world, project, model }, { which }) => {
    const { name } = pick(world.steps, which);
    if (!project.exists(outputPath(name))) return;
    const text = project.read(outputPath(name));
    writeKeepingTime(project, outputPath(name), `${text.startsWith('!') ? '?' : '!'}${text.slice(1)}`);
    model.loseOutput(name);
  },
  'delete the build folder': ({ project, model }) => {
    fs.rmSync(project.path('build'), { recursive: true, force: true });
    model.loseBuildFolder();
  },
  'delete the state': ({ project }) => fs.rmSync(project.path('build/.sc'), { recursive: true, force: true }),
  'move the project': ({ project }) => {
    fs.renameSync(project.root, `${project.root}+`);
    project.root += '+';
  },
};

export const edits = fc.record({
  kind: fc.constantFrom(...Object.keys(EDITS)),
  which: fc.nat(1000),
  text: content,
  value: word,
  limit: lineLimit,
  list: sources,
});

/** Writes only the files that differ, so that the others keep their times. */
export function applyEdit(scene, edit) {
  const { world, history, project } = scene;
  history.push(structuredClone(world));
  EDITS[edit.kind](scene, edit);
  const wanted = { ...world.files, 'project.sc.yaml': projectText(world) };
  for (const name of [...LASTING_FILES, ...PASSING_FILES, 'project.sc.yaml']) {
    const present = project.exists(name) ? project.read(name) : undefined;
    if (wanted[name] === present) continue;
    if (wanted[name] === undefined) project.remove(name);
    else project.write({ [name]: wanted[name] });
  }
  project.env.MODE = world.mode;
}
