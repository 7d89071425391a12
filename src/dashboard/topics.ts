/** The parts of the page that are costly to work out, and so wait until they are shown. */
import { FileIndex } from '../cache/file-index.ts';
import { messageOf } from '../compiler/errors.ts';
import { stringAt, type CompileRequest, type Project } from '../compiler/project.ts';
import { jobFolderOf } from '../executor/layout.ts';
import { loadProject } from '../executor/load.ts';
import { judgeChecklists } from '../report/checklist.ts';
import { readHistory } from '../report/history.ts';
import { jobFigures } from './analysis.ts';
import type { Checklists, JobSettings, PastBuild, Topics } from './model.ts';
import { jobSettings } from './settings.ts';

const OFFLINE = { offline: true };
const MOST_NODES_PLOTTED = 100;

export function isTopic(name: string): name is keyof Topics {
  return ['settings', 'history', 'checklist'].includes(name);
}

export function historyOf({ root, jobs }: Project): PastBuild[] {
  return jobs.flatMap((job) =>
    readHistory(jobFolderOf(root, job, 'last')).map(({ number, time, reasons = [], manifest, nodes }) => {
      const flow = stringAt(manifest, 'option', 'flow') ?? '';
      const passed = nodes
        .filter(({ status }) => status === 'success')
        .map((node) => ({
          ...node,
          task: `${stringAt(manifest, 'flowgraph', flow, node.step, node.index, 'tool') ?? ''}/`,
        }));
      const plotted = nodes.length > MOST_NODES_PLOTTED ? [] : nodes;
      return {
        job: job.name,
        number,
        time: time === undefined ? undefined : Date.parse(time),
        ok: passed.length === nodes.length,
        metrics: Object.fromEntries(Array.from(jobFigures(passed), ([name, { value }]) => [name, value])),
        nodes: Object.fromEntries(plotted.map(({ step, index, metrics = {} }) => [`${step}/${index}`, metrics])),
        reasons,
      };
    }),
  );
}

export function checklistsOf(request: CompileRequest): Promise<Checklists> {
  return judgeChecklists(request, { fetching: OFFLINE }).then(
    ({ checklists }) => ({ checklists }),
    (error: unknown) => ({ checklists: [], problem: messageOf(error) }),
  );
}

async function settingsOf(request: CompileRequest): Promise<JobSettings[]> {
  // The overview tells of a project that doesn't compile.
  const compilation = await loadProject(request, new FileIndex(), OFFLINE).catch(() => undefined);
  return compilation?.jobs.map((job) => jobSettings(job, compilation.project.root)) ?? [];
}

export async function readTopic(topic: keyof Topics, request: CompileRequest, project?: Project): Promise<unknown> {
  if (topic === 'history') return project ? historyOf(project) : [];
  return topic === 'settings' ? settingsOf(request) : checklistsOf(request);
}
