/** Loads a tool's driver and lets it plan a node. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { digestIn } from '../../cache/digest.ts';
import { messageOf } from '../../compiler/errors.ts';
import { isJobPath } from '../../compiler/job-paths.ts';
import { namesAt, stringAt, valueAt, type Task, type Tree } from '../../compiler/project.ts';
import { THREADS_MARK } from '../../compiler/threads.ts';
import type { Driver, Json, Plan, PlanContext, TaskDriver, Value } from '../../driver.ts';
import { CONTENT, type Observer } from '../observer.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import { readOutput, type Stage } from './stage.ts';

/** Given by scripts/start.cjs: code that comes from a code cache can't use import() itself. */
declare function importModule(url: string): Promise<unknown>;

export async function loadDriver(
  task: Task,
  stage: Stage,
  observer: Observer,
): Promise<{ id: string; driver: TaskDriver } | undefined> {
  if (task.driver === undefined) return undefined;
  const file = stage.absolute(task.driver);
  const id = digestIn(observer.ask(CONTENT, file));
  try {
    // The digest in the address makes a long-lived process load an edited driver anew.
    const module = (await importModule(`${pathToFileURL(file).href}?${id}`)) as { default?: Driver };
    if (typeof module.default !== 'object') throw new Error('it has no default export that holds its tasks');
    const driver = Object.hasOwn(module.default, task.task) ? module.default[task.task] : undefined;
    return driver && { id, driver };
  } catch (error) {
    throw new Error(`the driver ${task.driver} can't be loaded: ${messageOf(error)}`, { cause: error });
  }
}

/** The files themselves are staged, so the setting only has to tell people what changed. */
export function withoutAbsolutePaths(value: Value | undefined): Json {
  if (typeof value === 'object') return value.map(withoutAbsolutePaths);
  return typeof value === 'string' && (path.isAbsolute(value) || isJobPath(value))
    ? `…/${path.basename(value)}`
    : (value ?? null);
}

export interface DriverSetting {
  readonly task: Task;
  readonly tree: Tree;
  readonly toolchain: Toolchain;
  readonly stage: Stage;
  readonly options: readonly string[];
  readonly upstream: readonly string[];
  /** The driver's reads are added to it. */
  readonly settings: Record<string, Json>;
}

export function planWithDriver(driver: TaskDriver, setting: DriverSetting): Plan & { tookScripts: boolean } {
  const { task, tree, toolchain, stage, settings } = setting;
  const peek = (...keypath: string[]) => valueAt(task.set, ...keypath) ?? valueAt(tree, ...keypath);
  const get = (...keypath: string[]) => {
    const value = peek(...keypath);
    if (value !== undefined) settings[keypath.join('.')] = withoutAbsolutePaths(value);
    return value;
  };
  const upstreamFile = (nodePath: string) => {
    const file = stage.files.get(nodePath);
    if (file?.upstream === undefined || file.from === undefined)
      throw new Error(`${nodePath} is no upstream node's output`);
    return { ...file, from: file.from };
  };
  const variables = Object.entries(task.readings ?? {}).filter(([name]) => name.startsWith('with.'));
  let tookScripts = false;
  const context: PlanContext = {
    design: stringAt(tree, 'design') ?? '',
    get top() {
      return String(get('option', 'entrypoint') ?? get('design'));
    },
    tool: { version: toolchain.programs.get(task.tool)?.version, runtime: toolchain.runtime },
    variables: Object.fromEntries(variables.map(([name, { value }]) => [name.slice('with.'.length), value])),
    options: setting.options,
    threads: THREADS_MARK,
    upstream: setting.upstream,
    sources: task.sources ?? [],
    get,
    peek,
    keys: (...keypath) => [...new Set([...namesAt(tree, ...keypath), ...namesAt(task.set, ...keypath)])].sort(),
    takeScripts: () => {
      tookScripts = true;
      return { pre: task.prescripts ?? [], post: task.postscripts ?? [] };
    },
    resolve: (folder, name) => stage.resolve(folder, name),
    kindOf: (file) => stage.kindOf(file),
    list: (folder) => stage.list(folder),
    read: (file) => stage.read(file),
    readUpstream: (nodePath) => readOutput(upstreamFile(nodePath)),
    stagedPath: (file) => stage.pathOf(file),
    stage: (file, options) => stage.source(file, options),
    alias: (nodePath, at) => stage.put(at, upstreamFile(nodePath)),
    write: (nodePath, content) => stage.write(nodePath, content),
  };
  const plan = driver.plan(context);
  return { ...plan, tookScripts };
}
