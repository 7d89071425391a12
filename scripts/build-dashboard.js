/** Bundles the dashboard's page into one script and one style sheet, which sc puts inline. */
import fs from 'node:fs';
import path from 'node:path';

import { build } from 'esbuild';

import { notices } from './notices.js';

export async function buildDashboard({ root, dist, common }) {
  const outdir = path.join(dist, 'dashboard');
  const { metafile } = await build({
    ...common,
    entryPoints: { page: 'src/dashboard/page/main.tsx' },
    outdir,
    platform: 'browser',
    format: 'iife',
    target: 'es2022',
    minify: true,
    metafile: true,
  });
  const script = path.join(outdir, 'page.js');
  fs.writeFileSync(script, notices(root, metafile.inputs) + fs.readFileSync(script, 'utf8'));
}
