import fs from 'node:fs';
import path from 'node:path';
import { statIfPresent } from '../../src/cache/files.ts';
import { ProjectError } from '../../src/compiler/errors.ts';
import { flawsOf } from '../../src/report/latest.ts';
import { fileOf, hasDisplay, resultsOf, runViewer } from '../../src/report/viewer-process.ts';
import { choose } from '../../src/report/viewers.ts';
import { findProjectFile } from '../arguments.ts';
import { printable, shownPath } from '../diagnostics.ts';
import { stderr } from '../output.ts';
import { lastOption, openResults, saveFile, warn } from '../reporting.ts';
import type { Call } from '../usage.ts';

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
  const chosen = choose(candidates, root, {
    mode: wanted === undefined ? 'open' : 'screenshot',
    viewer: lastOption(call, 'viewer'),
    subject: isFile ? name : `any file of ${name ?? 'the build'}`,
  });
  if (wanted === undefined && !hasDisplay(chosen.tree))
    throw new ProjectError(
      `there is no display to open ${shownPath(chosen.file)} on; --screenshot saves a picture of it`,
    );
  if (results && chosen.job) {
    const [build] = await results.latest([chosen.job]);
    const nodes = build?.nodes.filter(({ folder }) => chosen.file.startsWith(`${folder}/`)) ?? [];
    warn(flawsOf({ nodes, doubt: build?.doubt }));
  }
  stderr.print(printable(`Showing ${shownPath(chosen.file)} with ${chosen.viewer.name}`));
  // Ctrl-C reaches the viewer too, and its scratch folder is removed after it has ended.
  process.on('SIGINT', () => undefined);
  const { interrupted, picture } = await runViewer(chosen, root, {
    mode: wanted === undefined ? 'open' : 'screenshot',
  });
  if (picture && wanted !== undefined) saveFile(wanted === '' ? `${path.basename(chosen.file)}.png` : wanted, picture);
  return interrupted ? 130 : 0;
}
