/** A baseline: builds' settings and metrics in a file that is meant to be committed. docs/results.md describes it. */
import fs from 'node:fs';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import type { Project } from '../compiler/project.ts';
import { isData, jsonFaultAt } from '../formats/json.ts';
import { Lines } from '../formats/lines.ts';
import { oneLine } from '../formats/markup.ts';
import { decodeText } from '../formats/text.ts';
import type { Compared } from './diff.ts';
import { COST_METRICS } from './metric-text.ts';
import { portable, type Settings } from './settings.ts';

const FORMAT = 1;

type Mapping = Readonly<Record<string, unknown>>;

const isValue = (value: unknown): boolean => (Array.isArray(value) ? value.every(isValue) : typeof value !== 'object');

function sorted<Item>(entries: readonly (readonly [string, Item])[]): Record<string, Item> {
  return Object.fromEntries(entries.toSorted(([one], [other]) => (one < other ? -1 : 1)));
}

export function baselineText(builds: readonly Compared[], project: Project): string {
  const jobs = builds.map(({ job, settings, nodes }) => {
    const metrics = nodes.map(({ step, index, metrics: measured = {} }) => {
      const lasting = Object.entries(measured).filter(([metric]) => !COST_METRICS.includes(metric));
      return [`${step}/${index}`, sorted(lasting)] as const;
    });
    const saved = {
      metrics: Object.fromEntries(metrics),
      settings: sorted(Object.entries(portable(settings, project))),
    };
    return [job, saved] as const;
  });
  return `${JSON.stringify({ baselineversion: FORMAT, jobs: sorted(jobs) }, undefined, 2)}\n`;
}

function parse(file: string): unknown {
  let text: string | undefined;
  try {
    text = decodeText(fs.readFileSync(file));
    return JSON.parse(text);
  } catch (error) {
    const place = text === undefined ? file : `${file}:${new Lines(text).numberAt(jsonFaultAt(text))}`;
    throw new ProjectError(`${place}: can't read this baseline: ${oneLine(messageOf(error))}`);
  }
}

export function readBaseline(file: string): Compared[] {
  const content = parse(file);
  const damaged = (problem: string) => new ProjectError(`${file}: ${problem}; sc diff --save writes a baseline`);
  if (!isData(content) || typeof content.baselineversion !== 'number') throw damaged('it has no baselineversion');
  if (content.baselineversion > FORMAT) throw new ProjectError(`${file} was written by a newer sc`);
  if (!isData(content.jobs) || Object.keys(content.jobs).length === 0) throw damaged('it has no jobs');
  return Object.entries(content.jobs).map(([job, saved]) => {
    const { settings, metrics } = isData(saved) ? saved : ({} as Mapping);
    if (!isData(settings) || !Object.values(settings).every(isValue))
      throw damaged(`the settings of ${job} must be values by keypath`);
    if (!isData(metrics)) throw damaged(`${job} has no metrics`);
    const nodes = Object.entries(metrics).map(([name, measured]) => {
      const [, step, index] = /^([^/]+)\/(\d+)$/.exec(name) ?? [];
      if (step === undefined || index === undefined) throw damaged(`"${name}" in ${job} is not a step/index`);
      if (!isData(measured) || !Object.values(measured).every(Number.isFinite))
        throw damaged(`the metrics of ${name} in ${job} must be numbers`);
      return { job, step, index, status: 'success', metrics: measured as Record<string, number> };
    });
    return { job, name: `${job} in ${file}`, kind: 'baseline', settings: settings as Settings, nodes, flaws: [] };
  });
}
