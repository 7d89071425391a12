/** Puts the projects that `sc init` starts from into dist/. The one for an FPGA is the README's example. */
import fs from 'node:fs';
import path from 'node:path';

const TEMPLATES = { fpga: 'examples/blinky', asic: 'templates/asic', sim: 'templates/sim' };

export function copyTemplates({ root, dist }) {
  for (const [name, folder] of Object.entries(TEMPLATES)) {
    fs.cpSync(path.join(root, folder), path.join(dist, 'templates', name), {
      recursive: true,
      filter: (file) => !['build', 'README.md', 'sc.lock'].includes(path.basename(file)),
    });
  }
}
