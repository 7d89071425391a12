import fs from 'node:fs';
import path from 'node:path';
import { statIfPresent } from '../../src/cache/files.ts';
import { ProjectError } from '../../src/compiler/errors.ts';
import { flawsOf } from '../../src/report/latest.ts';
import { pngOf } from '../../src/report/snapshot.ts';
import { fileOf, hasDisplay, resultsOf, runViewer } from '../../src/report/viewer-process.ts';
import { choose, type Candidate, type Viewer, type Wish } from '../../src/report/viewers.ts';
import { findProjectFile } from '../arguments.ts';
import { printable, shownPath } from '../diagnostics.ts';
import { stderr } from '../output.ts';
import { answer } from '../packing.ts';
import { lastOption, openResults, saveFile, warn } from '../reporting.ts';
import type { Call } from '../usage.ts';

/** Where no viewer can make the screenshot, sc itself draws an SVG file. */
function chooseOrDraw<Item extends Candidate>(
  candidates: readonly Item[],
  root: string,
  wish: Wish,
): Item & { viewer?: Viewer } {
  try {
    return choose(candidates, root, wish);
  } catch (error) {
    const drawing = candidates.find(({ file }) => /\.svg$/i.test(file));
    if (drawing && wish.mode === 'screenshot' && wish.viewer === undefined) return drawing;
    throw error;
  }
}

export async function run(call: Call): Promise<number> {
  const [name] = call.operands;
  const isFile = name !== undefined && statIfPresent(name)?.isFile() === true;
  const results = isFile && findProjectFile(call) === undefined ? undefined : await openResults(call);
  const root = results?.project.root ?? process.cwd();
  const extension = lastOption(call, 'ext')?.replace(/^\.?/, '.');
  const found = isFile ? [fileOf(results, fs.realpathSync(name))] : results ? resultsOf(results, name) : [];
  const candidates = found.filter(({ file }) => file.endsWith(extension ?? ''));
  if (candidates.length === 0)
    throw new ProjectError(
      `${name ?? 'the build'} has left no ${extension ? `${extension} ` : ''}file to show${found.length > 0 ? '' : '; run sc build first'}`,
    );

  const wanted = lastOption(call, 'screenshot');
  if (wanted && !/\.png$/i.test(wanted))
    throw new ProjectError(`--screenshot writes a .png file, not "${wanted}"; a step goes before it`);
  const mode = wanted === undefined ? 'open' : 'screenshot';
  const subject = isFile ? name : `any file of ${name ?? 'the build'}`;
  const chosen = chooseOrDraw(candidates, root, { mode, viewer: lastOption(call, 'viewer'), subject });
  if (wanted === undefined && !hasDisplay(chosen.tree))
    throw new ProjectError(
      `there is no display to open ${shownPath(chosen.file)} on; --screenshot saves a picture of it`,
    );
  if (results && chosen.job) {
    const [build] = await results.latest([chosen.job]);
    const nodes = build?.nodes.filter(({ folder }) => chosen.file.startsWith(`${folder}/`)) ?? [];
    warn(flawsOf({ nodes, doubt: build?.doubt }));
  }
  stderr.print(printable(`Showing ${shownPath(chosen.file)} with ${chosen.viewer?.name ?? 'sc'}`));
  // Ctrl-C reaches the viewer too, and its scratch folder is removed after it has ended.
  process.on('SIGINT', () => undefined);
  const { interrupted, picture } = chosen.viewer
    ? await runViewer({ ...chosen, viewer: chosen.viewer }, root, {
        mode,
        isSilent: mode === 'open' && call.options.has('json'),
      })
    : { interrupted: false, picture: await pngOf(fs.readFileSync(chosen.file, 'utf8')) };
  const screenshot = wanted === '' ? `${path.basename(chosen.file)}.png` : wanted;
  if (picture && screenshot !== undefined) saveFile(screenshot, picture);
  answer(call, { ok: !interrupted, file: shownPath(chosen.file), viewer: chosen.viewer?.name, screenshot });
  return interrupted ? 130 : 0;
}
