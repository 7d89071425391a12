/** What a Chip shows of its flow and its results. It is loaded when one of these is first asked for. */
import path from 'node:path';
import { statIfPresent } from '../../cache/files.ts';
import { ProjectError } from '../../compiler/errors.ts';
import type { CompileRequest, Project } from '../../compiler/project.ts';
import { judgeChecklists } from '../../report/checklist.ts';
import { graphDot, graphMermaid, graphSvg } from '../../report/graph-formats.ts';
import { flowGraph, libraryGraph } from '../../report/graphs.ts';
import { flawsOf, Results, type LatestBuild } from '../../report/latest.ts';
import { layoutPictureOf, pngOf, snapshotSvg } from '../../report/snapshot.ts';
import { summaryCsv, summaryJson, summaryLines, summaryMarkdown } from '../../report/summary-formats.ts';
import { fileOf, hasDisplay, resultsOf, runViewer } from '../../report/viewer-process.ts';
import { choose } from '../../report/viewers.ts';
import { ValueError } from '../errors.ts';
import { saveFile } from '../schema/manifests.ts';

type Writers<Subject> = Record<string, (subject: Subject) => string | Promise<string | Uint8Array>>;

function writerFor<Subject>(file: string, writers: Writers<Subject>) {
  const writer = new Map(Object.entries(writers)).get(path.extname(file).slice(1).toLowerCase());
  if (!writer) throw new ValueError(`the name of ${file} must end in one of .${Object.keys(writers).join(', .')}`);
  return writer;
}

async function latestBuild(request: CompileRequest): Promise<LatestBuild> {
  const [build] = await (await Results.open(request, {})).latest();
  if (!build) throw new ProjectError('nothing has been built yet; call run() first');
  return build;
}

export async function summary(request: CompileRequest, format: string, allMetrics: boolean): Promise<string> {
  const build = await latestBuild(request);
  if (format === 'markdown') return summaryMarkdown([build], allMetrics);
  if (format === 'csv') return summaryCsv([build]);
  if (format === 'json') return summaryJson([build]);
  if (format !== 'text') throw new ValueError(`unknown format "${format}"; use text, markdown, csv or json`);
  return [...summaryLines([build], allMetrics), ...flawsOf(build)].join('\n');
}

export async function snapshot(request: CompileRequest, file: string): Promise<string> {
  const write = writerFor<string>(file, { png: pngOf, svg: String });
  const build = await latestBuild(request);
  return saveFile(file, await write(snapshotSvg(build, layoutPictureOf(build))));
}

export async function writeGraph(project: Project, file: string, of: 'flow' | 'libraries'): Promise<void> {
  const graph = (of === 'flow' ? flowGraph : libraryGraph)(project);
  const write = writerFor<typeof graph>(file, {
    svg: graphSvg,
    png: (each) => pngOf(graphSvg(each)),
    dot: graphDot,
    mmd: graphMermaid,
  });
  if (graph.nodes.length === 0) throw new ProjectError('there is no flow to draw');
  saveFile(file, await write(graph));
}

export async function checklistProblems(
  request: CompileRequest,
  standard: string,
  items: readonly string[] | undefined,
  requireOk: boolean,
): Promise<string[]> {
  const judged = (await judgeChecklists(request, { standard, requireOk })).checklists.flatMap((each) => each.items);
  const unknown = items?.find((item) => !judged.some(({ name }) => name === item));
  if (unknown !== undefined || items?.length === 0)
    throw new ValueError(`the checklist ${standard} has no item "${unknown ?? ''}"`);
  return judged
    .filter(({ name, status }) => status === 'failed' && (items?.includes(name) ?? true))
    .map(({ name, problems }) => `${name}: ${problems.join('; ')}`);
}

/** Gives the picture's path for a screenshot, and else that of the file that was shown. */
export async function show(
  request: CompileRequest,
  { file, extension = '', screenshot }: { file?: string; extension?: string; screenshot?: string | boolean },
): Promise<string> {
  if (file !== undefined && !statIfPresent(file)?.isFile()) throw new ProjectError(`${file} does not exist`);
  const results = await Results.open(request, {});
  const { root } = results.project;
  const found = file === undefined ? resultsOf(results, undefined) : [fileOf(results, file)];
  const candidates = found.filter((each) => each.file.endsWith(extension.replace(/^\.?(?=.)/, '.')));
  if (candidates.length === 0) throw new ProjectError(`there is no ${extension && `${extension} `}file to show`);
  const mode = screenshot ? 'screenshot' : 'open';
  const chosen = choose(candidates, root, { mode, subject: file ?? 'any file of the build' });
  if (!screenshot && !hasDisplay(chosen.tree)) throw new ProjectError(`there is no display to open ${chosen.file} on`);
  const { picture } = await runViewer(chosen, root, { mode, isSilent: true });
  if (!screenshot) return chosen.file;
  if (!picture) throw new ProjectError(`the viewer ${chosen.viewer.name} was interrupted`);
  return saveFile(path.resolve(root, screenshot === true ? `${path.basename(chosen.file)}.png` : screenshot), picture);
}
