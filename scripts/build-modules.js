/** Leaves each module of the built standard library parsed, for src/compiler/packed-syntax.ts. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

import { build } from 'esbuild';

const PARTS = ['packed-syntax', 'source', 'stdlib', 'syntax'];

export async function packModules({ root, dist, common }) {
  const contents = PARTS.map((name) => `export * from './src/compiler/${name}.ts';`).join('\n');
  const outfile = path.join(dist, 'packer.mjs');
  await build({ ...common, stdin: { contents, resolveDir: root }, outfile, packages: 'external' });
  const {
    packedFileOf,
    packedText,
    parseSyntax,
    Problems,
    SourceFile,
    stdlibFolder: folder,
  } = await import(pathToFileURL(outfile));
  fs.rmSync(outfile);
  for (const module of fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.sc.yaml'))) {
    const name = path.join(folder, module);
    const problems = new Problems();
    const syntax = parseSyntax(new SourceFile({ name, text: fs.readFileSync(name, 'utf8') }), problems);
    // One with a fault is parsed when it is used, and reported then.
    if (!syntax || problems.sorted().length > 0) continue;
    fs.mkdirSync(path.dirname(packedFileOf(name)), { recursive: true });
    fs.writeFileSync(packedFileOf(name), packedText(syntax));
  }
}
