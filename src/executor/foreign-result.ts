/** Checks a result that came from another machine, before any of it is written or believed. */
import { staysInside, type Entry } from '../cache/store.ts';
import { isData } from '../formats/json.ts';
import { logsOf } from './measure.ts';
import type { Action } from './plan/action.ts';
import type { Result } from './record.ts';
import { isResultFile } from './result-stamps.ts';

type Check = (value: unknown) => boolean;

const LONGEST_NAME_BYTES = 255;
const LONGEST_PATH_BYTES = 2048;

const isText = (value: unknown): value is string => typeof value === 'string';
const optional = (check: Check) => (value: unknown) => value === undefined || check(value);
const listOf = (check: Check) => (value: unknown) => Array.isArray(value) && value.every(check);
const tableOf = (check: Check) => (value: unknown) => isData(value) && Object.values(value).every(check);

function isPath(value: unknown): value is string {
  if (!isText(value) || value.includes('\0') || Buffer.byteLength(value) > LONGEST_PATH_BYTES) return false;
  return staysInside(value) && value.split('/').every((name) => Buffer.byteLength(name) <= LONGEST_NAME_BYTES);
}

const FIELDS: Readonly<Record<keyof Result, Check>> = {
  starttime: isText,
  endtime: isText,
  scversion: isText,
  toolversion: optional(isText),
  toolpath: optional(isText),
  toolexitcode: optional(Number.isInteger),
  metrics: tableOf(Number.isFinite),
  sources: optional(tableOf(isPath)),
  errors: optional(listOf(isText)),
  warnings: optional(listOf(isText)),
  violations: optional(
    listOf((each) => tableOf(isText)(each) && 'message' in Object(each) && 'waiver' in Object(each)),
  ),
  files: tableOf(isText),
  emptyFolders: optional(listOf((each) => isPath(each) && isResultFile(each))),
};

function fitsTheFolder({ files, emptyFolders = [] }: Result, action: Action): boolean {
  const names = Object.keys(files);
  const logs = logsOf(action);
  const folders = new Set(emptyFolders);
  for (const name of [...names, ...emptyFolders])
    for (let end = name.indexOf('/'); end !== -1; end = name.indexOf('/', end + 1)) folders.add(name.slice(0, end));
  const isLeft = (name: string) => Object.hasOwn(files, name) || folders.has(name);
  return (
    names.every((name) => isPath(name) && (isResultFile(name) || logs.includes(name)) && !folders.has(name)) &&
    action.outputs.every((name) => isLeft(`outputs/${name}`))
  );
}

/** The entry with only the fields of a result, or undefined when it could not have come from this action. */
export function acceptForeignEntry(entry: Entry, action: Action): Entry<Result> | undefined {
  const given = new Map<string, unknown>(Object.entries(entry.result));
  if (!Object.entries(FIELDS).every(([name, check]) => check(given.get(name)))) return undefined;
  const result = Object.fromEntries([...given].filter(([name]) => Object.hasOwn(FIELDS, name))) as unknown as Result;
  return fitsTheFolder(result, action) ? { ...entry, result } : undefined;
}
