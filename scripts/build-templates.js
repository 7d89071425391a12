/** Puts the projects that `sc init` starts from into dist/. */
import fs from 'node:fs';
import path from 'node:path';

export function copyTemplates({ root, dist }) {
  fs.cpSync(path.join(root, 'examples', 'blinky'), path.join(dist, 'template'), {
    recursive: true,
    filter: (file) => !['build', 'README.md'].includes(path.basename(file)),
  });
}
