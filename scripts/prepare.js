/** Runs on `npm install` in a clone, on `npm pack`, and when the package is installed from a git URL. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

// For `npm install --global <git url>`, npm passes --global on to the clone and so leaves it without its build tools.
if (!fs.existsSync(new URL('../node_modules/esbuild', import.meta.url))) {
  const install = ['ci', '--global=false', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  execFileSync(process.execPath, [process.env.npm_execpath, ...install], { stdio: 'inherit' });
}
await import('./build.js');
