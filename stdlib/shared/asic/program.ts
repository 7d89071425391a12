/** Runs in a node's folder, ahead of its tool: `node program.js <request.json>`. With `discard` after that, it cleans up. */
import fs from 'node:fs';
import { dirname, relative } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { LibertyError, parseLiberty, type Group } from '../../../src/formats/liberty.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { serveRequest } from '../node-program.ts';
import type { Request } from './request.ts';
import { viewsOf } from './views.ts';

function readText(path: string): string {
  try {
    const bytes = fs.readFileSync(path);
    return decodeText(bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes);
  } catch (error) {
    throw new Error(`${path}: it can't be unpacked: ${(error as Error).message}`, { cause: error });
  }
}

function parse(path: string, text: string): Group {
  try {
    return parseLiberty(text);
  } catch (error) {
    if (!(error instanceof LibertyError)) throw error;
    throw new Error(`${path}:${error.line}: ${error.message}`, { cause: error });
  }
}

function withSuppliesNamed(text: string): string {
  const named = text.split(/(?=\bcell\s*\()/).map((cell) => {
    const [, supply] = /\bpg_pin\s*\(\s*"?(\w+)"?\s*\)\s*\{[^{}]*\bprimary_power\b/.exec(cell) ?? [];
    if (supply === undefined || /\binternal_power\s*\(\s*\)\s*\{[^{}]*\brelated_pg_pin\b/.test(cell)) return cell;
    return cell.replace(/\binternal_power\s*\(\s*\)\s*\{/g, `$& related_pg_pin : "${supply}";`);
  });
  return named.join('');
}

function serve(request: Request): void {
  if (request.job === 'unpack') {
    for (const { path, to } of request.files) {
      fs.rmSync(to, { force: true });
      if (process.argv[3] === 'discard') continue;
      const text = request.nameSupplies ? withSuppliesNamed(readText(path)) : readText(path);
      if (fs.readFileSync(path).equals(Buffer.from(text))) fs.symlinkSync(relative(dirname(to), path), to);
      else fs.writeFileSync(to, text);
    }
    return;
  }
  const loaded = request.files.map((file) => ({ ...file, library: parse(file.path, readText(file.path)) }));
  for (const [path, text] of Object.entries(viewsOf(loaded, request))) fs.writeFileSync(path, text);
}

serveRequest(serve);
