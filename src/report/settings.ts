/** A build's settings as one flat mapping, to compare and to save. */
import path from 'node:path';
import type { Value } from '../../schema/keyword.ts';
import { isTree, treeAt, type Project, type Tree } from '../compiler/project.ts';
import { stdlibFolder } from '../compiler/stdlib.ts';

/** By keypath. */
export type Settings = Readonly<Record<string, Value>>;

export const HIDDEN = '(hidden)';

/** They say where and how a build ran, or explain a tool to people, and change no result. */
const WITHOUT_BEARING = [
  /^(?:manifestversion|metric|record)$/,
  /^option\.(?:jobname|jobincr|builddir|cachedir|credentials|history|viewer|nodisplay|loglevel|quiet|track)$/,
  /^tool\..+\.(?:description|caution|install)$/,
  /^tool\..+\.variables\..+\.(?:type|choices|waiver)$/,
];
const FROM_ENVIRONMENT = /(?:^|\.)(?:option|task\..+)\.env\.|(?:^|\.)tool\..+\.licenseserver\./;

/** With the tools' versions, which a result depends on as it does on a setting. */
export function settingsOf(manifest: Tree): Settings {
  const settings = new Map<string, Value>();
  const add = (found: Tree[string], keypath: string) => {
    if (found === undefined || WITHOUT_BEARING.some((pattern) => pattern.test(keypath))) return;
    if (!isTree(found)) settings.set(keypath, found);
    else for (const [name, child] of Object.entries(found)) add(child, keypath ? `${keypath}.${name}` : name);
  };
  add(manifest, '');
  add(treeAt(manifest, ['record', 'toolversion']), 'record.toolversion');
  return Object.fromEntries(settings);
}

function mapTexts(value: Value, change: (text: string) => string): Value {
  if (typeof value === 'object') return value.map((item) => mapTexts(item, change));
  return typeof value === 'string' ? change(value) : value;
}

function withoutCredentials(text: string): string {
  return text.replace(/(:\/\/)[^/\s]*@/g, `$1${HIDDEN}@`).replace(/(:\/\/[^?\s]*\?)\S+/g, `$1${HIDDEN}`);
}

/** The environment and an address's password or query may hold a secret. */
export function withoutSecrets(keypath: string, value: Value): Value {
  return FROM_ENVIRONMENT.test(keypath) ? HIDDEN : mapTexts(value, withoutCredentials);
}

/** For a reason that a node ran, which may quote a value. */
export function reasonWithoutSecrets(reason: string): string {
  const [, subject] = /^(the environment variable \S+|\S*\.(?:env|licenseserver)\.\S+) changed /.exec(reason) ?? [];
  return subject === undefined ? withoutCredentials(reason) : `${subject} changed`;
}

/** The same on every machine and in every checkout, and fit to be committed. */
export function portable(settings: Settings, { root, details }: Project): Settings {
  const places = [
    ...details.packages.map(({ name, folder }) => [folder, `pkg://${name}`] as const),
    [stdlibFolder, '<stdlib>'] as const,
    [root, '.'] as const,
  ];
  const withoutPlace = (text: string) => {
    const isPath = /^(?:\/|\.\.\/)./.test(text);
    const absolute = isPath ? path.resolve(root, text) : text;
    const [folder, name] = places.find(([each]) => absolute === each || absolute.startsWith(`${each}/`)) ?? [];
    if (folder !== undefined) return `${name ?? ''}${absolute.slice(folder.length)}`;
    if (isPath && path.isAbsolute(text)) return `…/${path.basename(text)}`;
    return text.replaceAll(`${root}/`, './');
  };
  return Object.fromEntries(
    Object.entries(settings).map(([keypath, value]) => [
      keypath,
      mapTexts(withoutSecrets(keypath, value), withoutPlace),
    ]),
  );
}
