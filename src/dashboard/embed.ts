/** Gathers all that a report needs in place of a server, within a limit of size. */
import fs from 'node:fs';
import type { Compilation } from '../compiler/compile.ts';
import type { CompileRequest } from '../compiler/project.ts';
import { logOf } from '../executor/plan/action.ts';
import { pictureType, type Embedded, type Excerpt, type NodeDetails, type NodeView } from './model.ts';
import { nodeDetails } from './node-details.ts';
import { readExcerpt, withNodeFile } from './node-files.ts';
import { Secrets } from './secrets.ts';
import { jobSettings } from './settings.ts';
import type { Snapshot } from './survey.ts';
import { checklistsOf, historyOf } from './topics.ts';

const MOST_BYTES = { texts: 8_000_000, pictures: 12_000_000 };

type Wanted = readonly [node: NodeView, path: string];

/** The most telling first: a failure's log, the files that metrics came from, the other logs, the other reports. */
function wantedTexts(nodes: readonly NodeView[], details: Embedded['details']): Wanted[] {
  const logs = nodes.map((node): Wanted => [node, logOf(node)]);
  const sources = nodes.flatMap((node) => Object.values(node.sources).map((path): Wanted => [node, path]));
  const reports = nodes.flatMap((node) =>
    (details[node.id]?.files ?? [])
      .filter(({ path }) => path.startsWith('reports/') && !pictureType(path))
      .map(({ path }): Wanted => [node, path]),
  );
  return [...logs.filter(([{ status }]) => status === 'failed'), ...sources, ...logs, ...reports];
}

function embedTexts({ overview, nodes }: Snapshot, details: Embedded['details'], secrets: Secrets) {
  const excerpts: Record<string, Excerpt> = {};
  let room = MOST_BYTES.texts;
  for (const [view, path] of wantedTexts(overview.nodes, details)) {
    const [node, name] = [nodes.get(view.id), `${view.id}/${path}`];
    if (!node || name in excerpts || room <= 0) continue;
    const excerpt = withNodeFile(node, path, (file) => readExcerpt(file, path.endsWith('.log') ? undefined : 0));
    if (!excerpt) continue;
    excerpts[name] = { ...excerpt, text: secrets.fromText(excerpt.text) };
    room -= excerpt.text.length;
  }
  return excerpts;
}

/** The last nodes have the finished layout, so they come first. */
function embedPictures({ overview, nodes }: Snapshot, secrets: Secrets) {
  const pictures: Record<string, string> = {};
  let room = MOST_BYTES.pictures;
  for (const view of overview.nodes.toReversed()) {
    const node = nodes.get(view.id);
    for (const path of view.pictures) {
      const type = pictureType(path) ?? '';
      let bytes =
        node && withNodeFile(node, path, (file) => (file.size <= room ? fs.readFileSync(file.descriptor) : undefined));
      if (!bytes) continue;
      room -= bytes.length;
      if (type.includes('svg')) bytes = Buffer.from(secrets.fromMarkup(bytes.toString()));
      pictures[`${view.id}/${path}`] = `data:${type};base64,${bytes.toString('base64')}`;
    }
  }
  return pictures;
}

export async function embed(snapshot: Snapshot, request: CompileRequest, compiled: Compilation): Promise<Embedded> {
  const { project } = compiled;
  const facts = [...snapshot.nodes.values()];
  const settings = compiled.jobs.map((job) => jobSettings(job, project.root));
  const secrets = new Secrets(
    project.tools,
    facts.flatMap(({ record }) => record ?? []),
  );
  const details: Record<string, NodeDetails> = {};
  for (const node of facts) {
    const { errors, warnings, ...rest } = nodeDetails(node, project.root);
    details[node.id] = {
      ...rest,
      errors: errors.map(secrets.fromText),
      warnings: warnings.map(secrets.fromText),
      record: node.record && secrets.fromRecord(node.record),
    };
  }
  const { overview } = snapshot;
  const { checklists, problem } = await checklistsOf(request);
  return {
    version: 1,
    time: Date.now(),
    overview: {
      ...overview,
      problems: overview.problems.map(secrets.fromText),
      nodes: overview.nodes.map((node) => ({
        ...node,
        ranBecause: node.ranBecause && secrets.fromReason(node.ranBecause),
        staleBecause: node.staleBecause?.map(secrets.fromReason),
        failure: node.failure && secrets.fromText(node.failure),
      })),
    },
    topics: {
      settings: settings.map((job) => ({ ...job, settings: job.settings.map(secrets.fromSetting) })),
      history: historyOf(project).map((build) => ({ ...build, reasons: build.reasons.map(secrets.fromReason) })),
      checklist: {
        problem: problem && secrets.fromText(problem),
        checklists: checklists.map((checklist) => ({
          ...checklist,
          items: checklist.items.map((item) => ({ ...item, problems: item.problems.map(secrets.fromReason) })),
        })),
      },
    },
    details,
    excerpts: embedTexts(snapshot, details, secrets),
    pictures: embedPictures(snapshot, secrets),
  };
}
