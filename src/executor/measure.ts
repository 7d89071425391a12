/** Reads a node's metrics and messages from its log and reports. */
import fs from 'node:fs';
import { isMeasure } from '../../schema/measures.ts';
import { readIfPossible } from '../cache/files.ts';
import { messageOf } from '../compiler/errors.ts';
import type { TaskDriver, Violation } from '../driver.ts';
import { captures, grepLine, parseGrep } from '../formats/grep.ts';
import { decodeText } from '../formats/text.ts';
import { parseQuantity } from '../formats/units.ts';
import { releaseCompilers } from './engine-tuning.ts';
import { linesOf } from './lines.ts';
import { logOf, type Action } from './plan/action.ts';

/** Any task may leave its metrics here, as one JSON object. */
const METRICS_FILE = 'reports/metrics.json';
const MOST_MESSAGES = 20;
const LONGEST_MESSAGE = 400;

export interface Measurement {
  readonly metrics: Record<string, number>;
  readonly sources: Record<string, string>;
  readonly errors: string[];
  readonly warnings: string[];
  readonly violations: Violation[];
  /** The driver or a report says that the result is no good, whatever `option.continue` is. */
  unusable: boolean;
}

/** The schema is large, and most nodes are measured without it. */
async function metricUnits(): Promise<ReadonlyMap<string, string | undefined>> {
  releaseCompilers();
  const { allKeywords } = await import('../../schema/language.ts');
  return new Map(allKeywords.filter(({ path }) => path[0] === 'metric').map(({ path, unit }) => [path[1] ?? '', unit]));
}

export function logsOf(action: Action): string[] {
  const streams = action.commands.flatMap(({ stdout, stderr }) => [stdout?.file ?? [], stderr?.file ?? []].flat());
  return [...new Set([logOf(action), ...streams.filter((file) => !file.startsWith('outputs/'))])];
}

/** Without the folder's own path, a stored message is true wherever the result is restored. */
export function tidyMessage(line: string, folder: string): string {
  const text = line.replaceAll(`${folder}/`, '').trimEnd();
  // A slice would keep the whole chunk that it came from in memory.
  return Buffer.from(text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text).toString();
}

function isSilenced(line: string, { checks }: Action): boolean {
  return checks?.warningoff?.some((text) => line.includes(text)) ?? false;
}

function keep(messages: string[], line: string, folder: string): void {
  if (messages.length < MOST_MESSAGES) messages.push(tidyMessage(line, folder));
}

async function applyRegex(
  name: string,
  commands: readonly string[],
  action: Action,
  folder: string,
  found: Measurement,
): Promise<void> {
  const stages = commands.map(parseGrep);
  const messages = name === 'errors' ? found.errors : name === 'warnings' ? found.warnings : undefined;
  const units = messages ? undefined : await metricUnits();
  const isMetric = messages !== undefined || units?.has(name) === true || isMeasure(name);
  const takesValue = !messages && captures(stages);
  const reports = action.checks?.reports?.[name] ?? [];
  const files = reports.length > 0 ? reports : logsOf(action);
  // A report that was never written has no matches, and that is not the same as a count of zero.
  if (reports.some((report) => !fs.existsSync(`${folder}/${report}`))) return;
  let count = 0;
  const listed: string[] = [];
  for (const file of files) {
    for (const line of linesOf(`${folder}/${file}`)) {
      const match = grepLine(stages, line);
      if (!match || (name === 'warnings' && isSilenced(line, action))) continue;
      count++;
      if (messages) keep(messages, line, folder);
      else if (!isMetric && listed.length < 10_000) listed.push(tidyMessage(line, folder));
      const value = takesValue && isMetric ? parseQuantity(match.captured ?? '', units?.get(name)) : undefined;
      if (value !== undefined) [found.metrics[name], found.sources[name]] = [value, file];
    }
  }
  if (!isMetric)
    fs.writeFileSync(`${folder}/reports/${action.step}.${name}`, listed.map((line) => `${line}\n`).join(''));
  else if (!takesValue) [found.metrics[name], found.sources[name]] = [count, files[0] ?? ''];
}

async function readMetricsFile(folder: string, found: Measurement): Promise<void> {
  if (!fs.existsSync(`${folder}/${METRICS_FILE}`)) return;
  const refuse = (cause: string) => {
    found.errors.push(`${METRICS_FILE}: ${cause}`);
    found.unusable = true;
  };
  let values: unknown;
  try {
    values = JSON.parse(decodeText(fs.readFileSync(`${folder}/${METRICS_FILE}`)));
  } catch (error) {
    refuse(messageOf(error));
    return;
  }
  if (typeof values !== 'object' || values === null || Array.isArray(values)) {
    refuse('it must hold one object, such as {"luts": 31}');
    return;
  }
  const units = await metricUnits();
  for (const [name, given] of Object.entries(values).filter(([, value]) => value !== null)) {
    const value =
      typeof given === 'number' || typeof given === 'string'
        ? parseQuantity(String(given), units.get(name))
        : undefined;
    if (!units.has(name) && !isMeasure(name))
      found.warnings.push(`${METRICS_FILE}: "${name}" is not a metric; sc help metric lists them`);
    else if (value === undefined) refuse(`${name} must be a number, not ${JSON.stringify(given)}`);
    else if (name === 'errors' || name === 'warnings') found.metrics[name] = (found.metrics[name] ?? 0) + value;
    else [found.metrics[name], found.sources[name]] = [value, METRICS_FILE];
  }
}

function askDriver(driver: TaskDriver, action: Action, folder: string, exitCode: number, found: Measurement): void {
  const report = driver.report?.({
    data: action.data,
    exitCode,
    log: logOf(action),
    read: (name) => readIfPossible(`${folder}/${name}`),
    lines: (name) => linesOf(`${folder}/${name}`),
  });
  for (const [name, content] of Object.entries(report?.files ?? {})) {
    if (!/^(?:outputs|reports)\/[^/]+$/.test(name)) throw new Error(`a driver can't leave a file at ${name}`);
    fs.writeFileSync(`${folder}/${name}`, content);
  }
  const warnings = report?.warnings?.filter((line) => !isSilenced(line, action)) ?? [];
  for (const [name, lines] of [
    ['errors', report?.errors ?? []],
    ['warnings', warnings],
  ] as const) {
    if (lines.length > 0) found.metrics[name] = (found.metrics[name] ?? 0) + lines.length;
    found[name].unshift(...lines.slice(0, MOST_MESSAGES).map((line) => line.replaceAll(`${folder}/`, '')));
  }
  for (const [name, value] of Object.entries(report?.metrics ?? {}))
    if (value !== undefined && Number.isFinite(value)) found.metrics[name] = value;
  Object.assign(found.sources, report?.sources);
  found.violations.push(...(report?.violations ?? []));
  found.unusable ||= (report?.errors?.length ?? 0) > 0;
}

export async function measure(
  action: Action,
  driver: TaskDriver | undefined,
  folder: string,
  exitCode: number,
): Promise<Measurement> {
  const found: Measurement = {
    metrics: { ...action.metrics },
    sources: {},
    errors: [],
    warnings: [],
    violations: [],
    unusable: false,
  };
  for (const [name, commands] of Object.entries(action.checks?.regex ?? {}))
    await applyRegex(name, commands, action, folder, found);
  if (exitCode === 0) await readMetricsFile(folder, found);
  try {
    if (driver) askDriver(driver, action, folder, exitCode, found);
  } catch (error) {
    if (exitCode === 0) found.errors.push(`its reports can't be read: ${messageOf(error)}`);
    found.unusable = true;
  }
  return found;
}
