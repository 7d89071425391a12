import { ProjectError } from '../../src/compiler/errors.ts';
import { flawsOf } from '../../src/report/latest.ts';
import { layoutPictureOf, pngOf, snapshotSvg } from '../../src/report/snapshot.ts';
import { answer } from '../packing.ts';
import { formatOf, lastOption, latestBuilds, openResults, saveFile, warn } from '../reporting.ts';
import type { Call } from '../usage.ts';

/** Here `--json` is about the answer, and no format of the file. */
function withoutJson(call: Call): Call {
  return { ...call, options: new Map([...call.options].filter(([name]) => name !== 'json')) };
}

export async function run(call: Call): Promise<number> {
  const format = formatOf(withoutJson(call), ['png', 'svg']);
  const builds = await latestBuilds(await openResults(call));
  const named = builds.filter(({ job }) => call.options.get('job')?.includes(job.name));
  const [build, other] = [named, builds.filter(layoutPictureOf), builds].find(({ length }) => length > 0) ?? [];
  if (!build || other)
    throw new ProjectError(
      `a snapshot shows one job; choose with --job from ${builds.map(({ job }) => job.name).join(', ')}`,
    );
  const picture = lastOption(call, 'picture') ?? layoutPictureOf(build);
  warn([...flawsOf(build), ...(picture ? [] : ['no node left a picture of a layout, so the flowgraph is shown'])]);
  const svg = snapshotSvg(build, picture);
  const file = lastOption(call, 'output') ?? `${build.job.design}.png`;
  saveFile(file, format === 'svg' ? svg : await pngOf(svg));
  answer(call, { ok: true, file });
  return 0;
}
