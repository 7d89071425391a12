import { measure, prune, verify } from '../../src/cache/maintenance.ts';
import { ProjectError } from '../../src/compiler/errors.ts';
import { cacheFolderOf, defaultCacheFolder } from '../../src/executor/layout.ts';
import { cacheLimit, openStore } from '../../src/executor/stores.ts';
import { Workspace } from '../../src/executor/workspace.ts';
import { hasUnit, parseQuantity } from '../../src/formats/units.ts';
import { count, withPrefix } from '../../src/report/quantities.ts';
import { alignColumns } from '../../src/report/table.ts';
import { compileRequest, findProjectFile, unknownName } from '../arguments.ts';
import { humanOutput } from '../building.ts';
import { fetchPolicy } from '../fetching.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

async function cacheFolder(call: Call): Promise<string> {
  if (findProjectFile(call) === undefined) return defaultCacheFolder();
  const { root, jobs } = (await new Workspace(compileRequest(call), fetchPolicy(call)).load()).project;
  return cacheFolderOf(root, jobs[0]);
}

function limit({ options }: Call, name: string, unit: string, example: string): number | undefined {
  const text = options.get(name)?.at(-1);
  if (text === undefined) return undefined;
  const value = parseQuantity(text, unit);
  if (value === undefined || value < 0 || (value > 0 && !hasUnit(text)))
    throw new ProjectError(`--${name} takes a number with its unit, such as ${example}, not "${text}"`);
  return value;
}

export async function run(call: Call): Promise<number> {
  const [action] = call.operands;
  if (action !== undefined && action !== 'verify' && action !== 'prune')
    throw await unknownName('action', action, ['verify', 'prune'], 'sc cache --help');
  const [mostBytes, seconds] = [limit(call, 'max-size', 'B', '5GB'), limit(call, 'max-age', 's', '30d')];
  if (action !== 'prune' && (mostBytes ?? seconds) !== undefined)
    throw new ProjectError('--max-size and --max-age go with sc cache prune');
  const usualLimit = cacheLimit();
  const folder = await cacheFolder(call);
  const store = openStore(folder);
  const output = humanOutput(call);
  const removed =
    action === 'prune'
      ? prune(store, { mostBytes: mostBytes ?? usualLimit, mostAge: (seconds ?? Infinity) * 1000 })
      : undefined;
  if (removed) output.print(`Removed ${count(removed.results, 'result')}, ${withPrefix(removed.bytes, 'B')}.`);
  const { checked, damaged } = action === 'verify' ? verify(store) : {};
  if (damaged)
    output.print(
      ...damaged.map((file) => `Removed, as damaged or incomplete: ${file}`),
      `Checked ${count(checked ?? 0, 'file')}: ${damaged.length} damaged.`,
    );
  const { bytes, results, hits, misses } = measure(store);
  const hitRate =
    hits + misses === 0
      ? 'unknown'
      : `${Math.round((100 * hits) / (hits + misses))}% (${hits} restored, ${misses} run)`;
  output.print(
    ...alignColumns([
      ['Folder:', folder],
      ['Size:', `${withPrefix(bytes, 'B')} of at most ${withPrefix(usualLimit, 'B')}, in ${count(results, 'result')}`],
      ['Hit rate:', hitRate],
    ]),
  );
  if (call.options.has('json'))
    stdout.print(JSON.stringify({ folder, bytes, limit: usualLimit, results, hits, misses, removed, damaged }));
  return damaged?.length ? 1 : 0;
}
