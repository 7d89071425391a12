/** Writes a proposal as a project file. */
import { stringify } from 'yaml';
import { literalPath } from '../../src/exchange/draft.ts';
import type { Design } from './hierarchy.ts';
import type { Proposal, ProposedJob } from './proposal.ts';

const WIDEST_LIST = 80;

export const indented = (lines: readonly string[]) => lines.map((line) => `  ${line}`);
export const scalar = (text: string) =>
  /^[\w./][\w./+-]*$/.test(text) ? stringify(text).trim() : JSON.stringify(text);

export function pathList(key: string, files: readonly string[]): string[] {
  const items = files.map((file) => scalar(literalPath(file)));
  if (items.length === 0) return [];
  const line = `${key}: [${items.join(', ')}]`;
  return line.length <= WIDEST_LIST ? [line] : [`${key}:`, ...indented(items.map((item) => `- ${item}`))];
}

function mapping(key: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`${key}:`, ...indented(lines)] : [];
}

const pathsOf = ({ sources }: Design) => sources.map(({ path }) => path);

/** `shared` is what the top of the file already holds. */
function jobLines(job: ProposedJob, name: string, shared?: Design): string[] {
  const { design, constraints = [], clocks = {}, part, synthOptions, stopsEarly } = job;
  const sharedPaths = shared ? pathsOf(shared) : [];
  const ownFolders = design.includeFolders.some((folder) => !shared?.includeFolders.includes(folder));
  const top = design.top.unit.name;
  return [
    `use: [${job.use}]`,
    ...pathList('input', [...pathsOf(design).filter((file) => !sharedPaths.includes(file)), ...constraints]),
    ...mapping(
      'clock',
      Object.entries(clocks).map(([port, rate]) => `${scalar(port)}: ${rate}`),
    ),
    ...mapping('fpga', part === undefined ? [] : [`partname: ${part}`]),
    ...mapping('option', [
      ...(top === name ? [] : [`entrypoint: ${scalar(top)}`]),
      ...pathList(
        'idir',
        ownFolders ? [...new Set([...(shared?.includeFolders ?? []), ...design.includeFolders])] : [],
      ),
      ...(job.needsSlang ? ['var: { frontend: slang }'] : []),
      ...(job.use === 'flows/dvflow' ? ['timeout: 10min'] : []),
      ...(stopsEarly === undefined ? [] : ['# Take this out once a pin file places every port.', 'to: [syn]']),
    ]),
    ...mapping(
      'flowgraph',
      mapping('fpgaflow', synthOptions ? [`syn: { with: { synth_options: [${synthOptions.join(', ')}] } }`] : []),
    ),
  ];
}

/** The design's files can stand above the jobs when no job has to read a file of its own first, or does without one. */
function isSharedBy(design: Design, jobs: readonly ProposedJob[]): boolean {
  const isReadFirst = ({ definedMacros, path }: Design['sources'][number]) =>
    definedMacros.size > 0 && !pathsOf(design).includes(path);
  const macros = new Set(design.sources.flatMap(({ usedMacros }) => [...usedMacros]));
  return jobs.every(
    (job) =>
      design.sources.every((source) => job.design.sources.includes(source)) &&
      !job.design.sources
        .filter(isReadFirst)
        .some(({ definedMacros }) => [...definedMacros].some((macro) => macros.has(macro))),
  );
}

export function projectText({ design, jobs }: Proposal): string {
  const { name } = design.top.unit;
  const [only, ...more] = jobs;
  const shared = isSharedBy(design, jobs) ? design : undefined;
  const body =
    only && more.length === 0
      ? jobLines(only, name)
      : [
          ...pathList('input', shared ? pathsOf(shared) : []),
          ...mapping('option', pathList('idir', shared?.includeFolders ?? [])),
          '',
          ...mapping(
            'jobs',
            jobs.flatMap((job) => mapping(scalar(job.name), jobLines(job, name, shared))),
          ),
        ];
  return `${[`design: ${scalar(name)}`, ...body].join('\n')}\n`;
}
