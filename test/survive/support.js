/** A small flow whose right result is known, and ways to look into the cache. */
import fs from 'node:fs';
import path from 'node:path';
import { Project } from '../support/project.js';
import { outputOf } from '../watch/support.js';

/** `big` leaves a file too large to travel inside its cache entry, and `sum` reads it. */
export function chain(t, { bytes = 4000, option = '' } = {}) {
  return new Project(t, {
    'project.sc.yaml': `
      design: d
      option: {${option}}
      flowgraph:
        main:
          big:
            run: head -c ${bytes} /dev/zero | cat inputs/a.txt - > outputs/out
            sources: [a.txt]
          sum:
            run: echo "$(head -c 3 inputs/out) $(wc -c < inputs/out | tr -d ' ') marker" > outputs/out
            input: [big]
      `,
    'a.txt': 'one',
  });
}

export function checkChain(t, project, result, { bytes = 4000 } = {}) {
  const source = project.read('a.txt');
  t.equal(result.status, 0, 'the build succeeds', { output: result.output });
  t.ok(project.read(outputOf('big')) === source + '\0'.repeat(bytes), 'the large output is right');
  t.equal(project.read(outputOf('sum')), `${source} ${bytes + 3} marker\n`, 'the last output is right');
}

export function filesUnder(folder) {
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .sort();
}

/** `part` is `ac` for the entries, or `cas` for their files. */
export const stored = (project, part) => filesUnder(path.join(project.cache, 'store-v1', part));

export const cacheFacts = (project, ...args) => JSON.parse(project.sc('cache', '--json', ...args).stdout);
