/** Tells what kind of project a file is, by its content, and imports it. */
import path from 'node:path';
import { ProjectError } from '../compiler/errors.ts';
import { decodeText } from '../formats/text.ts';
import { dataAt } from './data.ts';
import type { Conversion } from './draft.ts';
import { importCore, type CoreOptions } from './fusesoc/project.ts';
import { importConfig, isConfig, type ConfigOptions } from './librelane/project.ts';
import { importManifest } from './manifest/import.ts';
import { gunzipped, isManifest, manifestEntries } from './manifest/read.ts';
import { parseJson, parseYaml } from './parse.ts';
import { readUsersFile, realFolder } from './places.ts';

export type ImportOptions = CoreOptions & ConfigOptions;

export interface Import extends Conversion {
  readonly kind: 'siliconcompiler' | 'fusesoc' | 'librelane';
}

const KINDS = 'sc imports a SiliconCompiler manifest, a FuseSoC .core file, or a LibreLane config in JSON or YAML';

function refuseOthers(kind: Import['kind'], { coresRoots, flags, tool, pdk }: ImportOptions): void {
  if (kind !== 'fusesoc' && (coresRoots ?? flags ?? tool) !== undefined)
    throw new ProjectError('--cores-root, --flag and --tool are for a FuseSoC core');
  if (kind !== 'librelane' && pdk !== undefined) throw new ProjectError('--pdk is for a LibreLane config');
}

/** `into` is the folder of the new project file, which its paths count from. */
export function importFile(file: string, into: string, options: ImportOptions = {}): Import {
  const [home, folder] = [realFolder(path.dirname(file)), realFolder(into)];
  const bytes = gunzipped(readUsersFile(file), file);
  const text = decodeText(bytes);
  const convert = (kind: Import['kind'], make: () => Conversion): Import => {
    refuseOthers(kind, options);
    const { document, omissions } = make();
    return { kind, document, omissions };
  };
  if (/^\s*CAPI\s*=/.test(text) || /\.core$/i.test(file))
    return convert('fusesoc', () => importCore(path.join(home, path.basename(file)), folder, options));
  if (/\.py$/i.test(file))
    throw new ProjectError(`${file} is a script; have it call chip.write_manifest('chip.json'), and import that file`);
  if (/\.(?:tcl|csv)(?:\.gz)?$/i.test(file)) throw new ProjectError(`can't import ${file}; ${KINDS}`);
  const isJson = /\.json(?:\.gz)?$/i.test(file) || (!/\.ya?ml(?:\.gz)?$/i.test(file) && /^\s*\{/.test(text));
  const data = isJson ? parseJson(text, file) : parseYaml(text, file, { merge: true });
  if (isManifest(data))
    return convert('siliconcompiler', () => importManifest(manifestEntries(data, { name: file }), home, folder));
  if (isConfig(data)) return convert('librelane', () => importConfig(data, { ...options, file, home, folder }));
  const isOurs = dataAt(data, 'manifestversion') ?? dataAt(data, 'design');
  throw new ProjectError(
    isOurs === undefined ? `can't tell what ${file} is; ${KINDS}` : `${file} is sc's own; ${KINDS}`,
  );
}
