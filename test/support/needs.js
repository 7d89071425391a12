/** Test options that skip a test by name when something is missing, and fail it in CI. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { repository } from './project.js';

export const shared = path.join(repository, '..', 'shared');

function lacking(missing) {
  if (missing.length === 0) return {};
  if (process.env.CI) throw new Error(`CI needs ${missing.join(', ')}`);
  return { skip: `needs ${missing.join(', ')}` };
}

export function findProgram(name) {
  return process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find((file) => fs.existsSync(file));
}

/** The folder of an installed Python package, such as `pythondata_cpu_serv`. */
export function pythonPackage(name) {
  const code = 'import importlib.util, sys; print(importlib.util.find_spec(sys.argv[1]).submodule_search_locations[0])';
  const { status, stdout } = spawnSync('python3', ['-c', code, name], { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/** Where `.ci/run` puts the programs from conda-forge, when the machine has micromamba. */
export const condaPrograms = path.join(repository, '.ci', 'venv', 'conda', 'bin');

export function needsFromConda(program, options = {}) {
  return fs.existsSync(path.join(condaPrograms, program)) ? options : { skip: `needs ${program} from conda-forge` };
}

/** No package registry offers OpenROAD, so its tests skip in CI too. */
export function needsOpenroad(...others) {
  return findProgram('openroad') ? needs(...others) : { skip: 'needs openroad' };
}

/** Each need is a program's name, `python:<package>` or `shared:<path>`. */
export function needs(...wanted) {
  return lacking(
    wanted.filter((need) => {
      if (need.startsWith('python:')) return !pythonPackage(need.slice('python:'.length));
      if (need.startsWith('shared:')) return !fs.existsSync(path.join(shared, need.slice('shared:'.length)));
      return !findProgram(need);
    }),
  );
}
