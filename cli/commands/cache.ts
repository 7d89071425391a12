import path from 'node:path';
import { measure, prune, sizeOf, verify } from '../../src/cache/maintenance.ts';
import { ProjectError } from '../../src/compiler/errors.ts';
import { settingAt } from '../../src/compiler/layer.ts';
import { resolveSetting } from '../../src/compiler/resolve.ts';
import type { Diagnostic } from '../../src/compiler/source.ts';
import { defaultCacheFolder } from '../../src/executor/layout.ts';
import { cacheLimit, openStore } from '../../src/executor/stores.ts';
import { count, withPrefix } from '../../src/formats/quantities.ts';
import { hasUnit, parseQuantity } from '../../src/formats/units.ts';
import { packagesIn } from '../../src/packages/upkeep.ts';
import { alignColumns } from '../../src/report/table.ts';
import { compileRequest, findProjectFile, unknownName } from '../arguments.ts';
import { humanOutput } from '../building.ts';
import { readDeclarations } from '../editing/declarations.ts';
import { stdout, type Output } from '../output.ts';
import type { Call } from '../usage.ts';

interface Limits {
  readonly mostBytes: number | undefined;
  readonly seconds: number | undefined;
}

/** Those of all selected jobs. It fetches nothing, and only a mistake that may hide a cache stops it. */
function cacheFolders(call: Call): string[] {
  if (findProjectFile(call) === undefined) return [defaultCacheFolder()];
  const { file, jobs, context, diagnostics } = readDeclarations(compileRequest(call));
  const isAboutCache = ({ location }: Diagnostic) => location?.file === '--set' || location?.text.includes('cachedir');
  if (!file || diagnostics.some(isAboutCache)) throw new ProjectError(diagnostics);
  const errorsBefore = context.problems.errorCount;
  const folders = jobs.map((job) => {
    const setting = settingAt(job, 'option', 'cachedir');
    const place = setting && resolveSetting(setting, context);
    return typeof place === 'string' ? path.resolve(context.root, place) : defaultCacheFolder();
  });
  if (context.problems.errorCount > errorsBefore) throw new ProjectError(context.problems.sorted());
  return [...new Set(folders)];
}

function limit({ options }: Call, name: string, unit: string, example: string): number | undefined {
  const text = options.get(name)?.at(-1);
  if (text === undefined) return undefined;
  const value = parseQuantity(text, unit);
  if (value === undefined || value < 0 || (value > 0 && !hasUnit(text)))
    throw new ProjectError(`--${name} takes a number with its unit, such as ${example}, not "${text}"`);
  return value;
}

function pruned(folder: string, { mostBytes, seconds }: Limits, output: Output) {
  // The usual limit is the results' alone.
  const packages = (mostBytes ?? seconds) === undefined ? [] : packagesIn(folder);
  const room = mostBytes ?? cacheLimit() + sizeOf(packages);
  const { results, others, bytes } = prune(
    openStore(folder),
    { mostBytes: room, mostAge: (seconds ?? Infinity) * 1000 },
    packages,
  );
  const what = [count(results, 'result'), ...(others > 0 ? [count(others, 'package')] : [])].join(' and ');
  output.print(`Removed ${what}, ${withPrefix(bytes, 'B')}.`);
  return { results, packages: others > 0 ? others : undefined, bytes };
}

function verified(folder: string, output: Output): string[] {
  const { checked, damaged } = verify(openStore(folder));
  output.print(
    ...damaged.map((file) => `Removed, as damaged or incomplete: ${file}`),
    `Checked ${count(checked, 'file')}: ${damaged.length} damaged.`,
  );
  return damaged;
}

function shown(folder: string, output: Output) {
  const { bytes, results, hits, misses } = measure(openStore(folder));
  const fetched = packagesIn(folder);
  const packages = fetched.length > 0 ? { count: fetched.length, bytes: sizeOf(fetched) } : undefined;
  const hitRate =
    hits + misses === 0
      ? 'unknown'
      : `${Math.round((100 * hits) / (hits + misses))}% (${hits} restored, ${misses} run)`;
  output.print(
    ...alignColumns([
      ['Folder:', folder],
      [
        'Size:',
        `${withPrefix(bytes, 'B')} of at most ${withPrefix(cacheLimit(), 'B')}, in ${count(results, 'result')}`,
      ],
      ['Hit rate:', hitRate],
      ...(packages ? [['Fetched:', `${withPrefix(packages.bytes, 'B')}, in ${count(packages.count, 'package')}`]] : []),
    ]),
  );
  return { folder, bytes, limit: cacheLimit(), results, hits, misses, packages };
}

export async function run(call: Call): Promise<number> {
  const [action] = call.operands;
  if (action === 'clear' || action === 'clean')
    throw new ProjectError(`unknown action "${action}"; sc cache prune --max-size 0 empties the cache`);
  if (action !== undefined && action !== 'verify' && action !== 'prune')
    throw await unknownName('action', action, ['verify', 'prune'], 'sc cache --help');
  const limits = { mostBytes: limit(call, 'max-size', 'B', '5GB'), seconds: limit(call, 'max-age', 's', '30d') };
  if (action !== 'prune' && (limits.mostBytes ?? limits.seconds) !== undefined)
    throw new ProjectError('--max-size and --max-age go with sc cache prune');
  // A wrong SC_CACHE_MAX_SIZE must stop the call before it removes anything.
  cacheLimit();
  const output = humanOutput(call);
  const caches = cacheFolders(call).map((folder, at) => {
    if (at > 0) output.print('');
    const removed = action === 'prune' ? pruned(folder, limits, output) : undefined;
    const damaged = action === 'verify' ? verified(folder, output) : undefined;
    return { ...shown(folder, output), removed, damaged };
  });
  const [first, ...others] = caches;
  if (call.options.has('json'))
    stdout.print(JSON.stringify({ ...first, others: others.length > 0 ? others : undefined }));
  return caches.some(({ damaged }) => damaged?.length) ? 1 : 0;
}
