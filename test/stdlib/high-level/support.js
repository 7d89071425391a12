/** Projects for the tests of Bluespec and Bambu. */
import fs from 'node:fs';
import path from 'node:path';
import { findProgram, needs } from '../../support/needs.js';
import { Project, repository } from '../../support/project.js';

/** No package registry offers these programs, so their tests skip in CI too. */
export function needsBuilt(program, ...others) {
  return findProgram(program) ? needs(...others) : { skip: `needs ${program}` };
}

export function example(t, name, options) {
  const project = new Project(t, {}, options);
  const folder = path.join(repository, 'examples', name);
  fs.cpSync(folder, project.root, { recursive: true, filter: (file) => file !== path.join(folder, 'build') });
  return project;
}

/** Puts a program ahead of any real one. */
export function fake(project, name, script) {
  project.write({ [`../fakes/${name}`]: script });
  project.env.PATH = [project.path('../fakes'), project.env.PATH].join(path.delimiter);
}

export const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
