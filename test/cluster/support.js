/** What the tests of all schedulers share. */
import fs from 'node:fs';
import path from 'node:path';
import { findProgram } from '../support/needs.js';
import { Project } from '../support/project.js';

export const nodeFile = (step, name, index = 0) => `build/d/job0/${step}/${index}/${name}`;
export const recordOf = (project, step, index) => JSON.parse(project.read(nodeFile(step, 'record.json', index)));

/** A project of one flow. JSON is YAML too. */
export function projectFile(scheduler, steps, { option, ...rest } = {}) {
  return JSON.stringify(
    { design: 'd', option: { scheduler, ...option }, flowgraph: { f: steps }, ...rest },
    undefined,
    1,
  );
}

export function projectOn(t, cluster, files, options) {
  const project = new Project(t, files, options);
  Object.assign(project.env, cluster.env);
  if (cluster.bin) project.env.PATH = `${cluster.bin}:${project.env.PATH}`;
  return project;
}

/** Runs until the file `gate` is in the project, and notes each start and its process in `starts` there. */
export function gated(project, name = '${{ with.n }}') {
  const [starts, gate] = ['starts', 'gate'].map((file) => `'${project.path(file)}'`);
  return `echo ${name} $$ >> ${starts}; until test -e ${gate}; do sleep 0.3; done; echo ${name} > outputs/o`;
}

export function startsOf(project) {
  const lines = project.exists('starts') ? project.read('starts').split('\n').slice(0, -1) : [];
  return lines.map((line) => line.split(' ')).map(([name, pid]) => ({ name, pid: Number(pid) }));
}

/** Puts links to these programs in a new folder. */
export function linkPrograms(folder, names) {
  fs.mkdirSync(folder, { recursive: true });
  for (const name of names.filter(findProgram)) fs.symlinkSync(findProgram(name), path.join(folder, name));
  return folder;
}

export const AWKWARD = `a b'c"d $(touch x) \`e\` %j \\n_41,é\nf=g`;
export const AWKWARD_FOLDER = `my "chip", é %j $HOME`;
