/** Installs the build tools when they are missing, and builds. npm also runs this to pack, and to install from git. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fs.realpathSync(fileURLToPath(new URL('..', import.meta.url)));
const lock = JSON.parse(fs.readFileSync(path.join(root, 'package-lock.json'), 'utf8'));

/**
 * `npm install --global <git url>` passes --global on to the install in its temporary clone. That one then replaces the
 * folder being installed with a link to the clone, which npm deletes afterwards. This gives the folder, when it happened.
 */
function misplacedGlobalFolder() {
  const { _PACOTE_NO_PREPARE_: gitUrl, npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
  if (!gitUrl || isGlobal !== 'true' || !prefix) return undefined;
  const folder = path.join(prefix, 'lib', 'node_modules', lock.name);
  const isLink = fs.lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink && fs.realpathSync(folder) === root ? folder : undefined;
}

const globalFolder = misplacedGlobalFolder();
if (globalFolder) {
  fs.unlinkSync(globalFolder);
  fs.mkdirSync(globalFolder, { recursive: true });
}
if (!fs.existsSync(path.join(root, 'node_modules', 'esbuild'))) {
  const install = ['ci', '--global=false', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  execFileSync(process.execPath, [process.env.npm_execpath, ...install], { cwd: root, stdio: ['ignore', 2, 2] });
}
// The dependencies that npm had unpacked there went with the folder.
for (const [name, { dev }] of globalFolder ? Object.entries(lock.packages) : []) {
  if (name === '' || dev || !fs.existsSync(path.join(root, name))) continue;
  fs.cpSync(path.join(root, name), path.join(globalFolder, name), { recursive: true });
}
await import('./build.js');
const { buildDeclarations } = await import('./build-library.js');
buildDeclarations({ root, dist: path.join(root, 'dist') });
