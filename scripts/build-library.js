/** Builds what `import … from 'sc-build'` gives. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

import { build } from 'esbuild';

const ENTRY = 'src/api/index.ts';

/** It is split, so that a package loads only when it is needed. Each part lies in dist/ itself, to find stdlib/ beside it. */
export async function buildLibrary({ dist, common }) {
  await build({
    ...common,
    entryPoints: { index: ENTRY },
    outdir: dist,
    outExtension: { '.js': '.mjs' },
    splitting: true,
    keepNames: true,
    chunkNames: 'library-[hash]',
    packages: 'external',
    define: { ...common.define, SC_IS_LIBRARY: 'true', importModule: 'importAtRunTime' },
    banner: { js: 'const importAtRunTime = (url) => import(url);' },
  });
}

/** This takes longer than all the rest of a build, so only scripts/prepare.js does it. */
export function buildDeclarations({ root, dist }) {
  const folder = path.join(dist, 'types');
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const language = ['--ignoreConfig', '--strict', '--module', 'nodenext', '--target', 'es2023', '--lib', 'es2023'];
  const output = ['--noCheck', '--declaration', '--emitDeclarationOnly', '--stripInternal'];
  const places = ['--types', 'node', '--rootDir', '.', '--outDir', folder];
  execFileSync(process.execPath, [tsc, ...language, ...output, ...places, ENTRY], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  // The rest of dist/ is CommonJS.
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "type": "module" }\n');
}
