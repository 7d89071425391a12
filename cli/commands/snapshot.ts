import { ProjectError } from '../../src/compiler/errors.ts';
import { flawsOf } from '../../src/report/latest.ts';
import { layoutPictureOf, pngOf, snapshotSvg } from '../../src/report/snapshot.ts';
import { formatOf, lastOption, latestBuilds, openResults, saveFile, warn } from '../reporting.ts';
import type { Call } from '../usage.ts';

export async function run(call: Call): Promise<number> {
  const format = formatOf(call, ['png', 'svg']);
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
  saveFile(lastOption(call, 'output') ?? `${build.job.design}.png`, format === 'svg' ? svg : await pngOf(svg));
  return 0;
}
