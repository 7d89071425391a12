/** Bundles the dashboard's page into one script and one style sheet, which sc puts inline. */
import fs from 'node:fs';
import path from 'node:path';

import { build } from 'esbuild';

/** The licence of each package that went into the bundle. */
function notices(root, inputs) {
  const packages = Object.keys(inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const texts = [...new Set(packages)].sort().map((folder) => {
    const licence = fs.readFileSync(path.resolve(root, folder, 'LICENSE'), 'utf8');
    return `${folder.replace(/^.*node_modules\//, '')}\n\n${licence.replaceAll('\r', '').trim()}`;
  });
  return `/*! This page includes:\n\n${texts.join('\n\n----\n\n')}\n*/\n`;
}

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
