import { Chip } from 'sc-build';

import { Project } from '../support/project.js';

/** A throwaway folder whose cache this process uses too, and a chip in it. */
export function chipIn(t, files = {}, design = 'top') {
  const project = new Project(t, files, { folder: 'my projé' });
  process.env.SC_CACHE_DIR = project.cache;
  return { project, chip: new Chip(design, { folder: project.root }) };
}

export const statuses = ({ nodes }) => nodes.map(({ step, status }) => `${step} ${status}`).join(', ');
