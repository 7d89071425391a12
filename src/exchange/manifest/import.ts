/** Imports a manifest from disk, which means finding the files that it names. */
import fs from 'node:fs';
import path from 'node:path';
import { wordsOf } from '../../compiler/project.ts';
import { treatmentOf } from '../../compiler/resolve.ts';
import { asWritten, holdsPaths, type Locate } from '../document.ts';
import type { Conversion } from '../draft.ts';
import { keywordOf, type Entry } from '../entries.ts';
import { foldersAbove, NOT_FOUND, pathFrom } from '../places.ts';
import { collectedFile } from './collected.ts';
import { projectOf } from './project.ts';

/** A node's manifest lies in `build/<design>/<job>/<step>/<index>/outputs/`. */
const DEEPEST = 7;

/** A manifest doesn't say where its script ran. That is taken to be the folder from which most of its paths lead to a file. */
function workingFolder(entries: readonly Entry[], candidates: readonly string[]): string {
  const files = entries
    .filter(({ keypath }) => {
      const keyword = keywordOf(keypath);
      return keyword && holdsPaths(keyword);
    })
    .flatMap(({ values }) => values.flatMap(({ value }) => wordsOf(value ?? undefined)));
  const scores = candidates.map((folder) => files.filter((file) => fs.existsSync(path.resolve(folder, file))).length);
  return candidates[scores.indexOf(Math.max(...scores))] ?? '';
}

/** `home` is the manifest's folder, and `folder` the new project's. */
export function importManifest(entries: readonly Entry[], home: string, folder: string): Conversion {
  const above = foldersAbove(home).slice(0, DEEPEST);
  // The copies that a node got in its own folder are no originals.
  const candidates = above.filter((each) => !['inputs', 'outputs'].includes(path.basename(each)));
  const base = workingFolder(entries, [...candidates, process.cwd()]);
  const collection = above.map((each) => path.join(each, 'sc_collected_files')).find((each) => fs.existsSync(each));
  const missing = new Set<string>();
  const locate: Locate = (file, source, keypath) => {
    const collected = collection === undefined ? undefined : collectedFile(collection, file, source);
    if (source !== undefined) return collected ? pathFrom(folder, collected) : asWritten(file, source, keypath);
    if (/\$[\w{]|^~|^job:\/\//.test(file) && !fs.existsSync(path.resolve(base, file))) return file;
    const keyword = keywordOf(keypath);
    const original = path.resolve(base, file);
    const isThere = fs.existsSync(original) || (keyword && treatmentOf(keyword) === 'place');
    if (!isThere && collected === undefined) missing.add(file);
    // With ./ in front it differs from what was typed, and so a $ in it is taken as text.
    const found = pathFrom(folder, isThere ? original : (collected ?? original));
    return found === file && file.includes('$') ? `./${found}` : found;
  };
  const { document, omissions } = projectOf(entries, { locate });
  const lost = { what: [...missing], why: NOT_FOUND };
  return { document, omissions: missing.size > 0 ? [lost, ...omissions] : omissions };
}
