/** A node's key, and the reasons why it differs from an earlier one. Both come from the same parts. */
import { digestOf } from '../cache/digest.ts';
import type { Json } from '../driver.ts';
import { clockChange } from '../formats/clock-text.ts';
import type { Action } from './plan/action.ts';

/** Raised whenever sc starts to run, stage or measure the same Action differently. */
const KEY_VERSION = 1;

type Named<Item> = Readonly<Record<string, Item>>;

export interface KeyParts {
  readonly version: number;
  readonly step: string;
  readonly task: string;
  readonly programs?: Named<string>;
  readonly settings?: Named<Json>;
  readonly env?: Named<string>;
  /** File ids by node path: of the user's files and upstream outputs, and of what sc or the driver wrote. */
  readonly inputs?: Named<string>;
  readonly generated?: Named<string>;
  readonly folders?: readonly string[];
  readonly commands?: Action['commands'];
  readonly copies?: Action['copies'];
  readonly metrics?: Action['metrics'];
  readonly outputs?: readonly string[];
  readonly checks?: Action['checks'];
  readonly data?: string;
}

function sorted<Item>(entries: readonly (readonly [string, Item])[]): Named<Item> | undefined {
  return entries.length === 0 ? undefined : Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function sortedList(list: readonly string[]): string[] | undefined {
  return list.length === 0 ? undefined : [...list].sort();
}

export function keyOf(action: Action): { key: string; parts: KeyParts } {
  const files = [...action.files];
  const ids = (generated: boolean) =>
    sorted(
      files
        .filter(([, file]) => ((file.source ?? file.upstream) === undefined) === generated)
        .map(([name, { id }]) => [name, id]),
    );
  const parts: KeyParts = {
    version: KEY_VERSION,
    step: action.step,
    task: action.task,
    programs: sorted(Object.entries(action.programs)),
    settings: sorted(Object.entries(action.settings)),
    env: sorted(Object.entries(action.env)),
    inputs: ids(false),
    generated: ids(true),
    folders: sortedList(action.folders),
    commands: action.commands.length > 0 ? action.commands : undefined,
    copies: action.copies && sorted(Object.entries(action.copies)),
    metrics: action.metrics && sorted(Object.entries(action.metrics)),
    outputs: sortedList(action.outputs),
    checks: action.checks,
    data: action.data === undefined ? undefined : digestOf(JSON.stringify(action.data)),
  };
  return { key: digestOf(JSON.stringify(parts)), parts };
}

const differ = (a: unknown, b: unknown) => JSON.stringify(a) !== JSON.stringify(b);

function changesIn<Item>(
  before: Named<Item> = {},
  now: Named<Item> = {},
  say: (name: string, was?: Item, is?: Item) => string,
): string[] {
  const at = (named: Named<Item>, name: string) => (Object.hasOwn(named, name) ? named[name] : undefined);
  return [...new Set([...Object.keys(now), ...Object.keys(before)])]
    .filter((name) => differ(at(before, name), at(now, name)))
    .map((name) => say(name, at(before, name), at(now, name)));
}

const LONGEST_VALUE = 60;

function shown(value: Json | undefined): string {
  if (value === undefined || value === null) return '(unset)';
  if (Array.isArray(value)) return value.length === 1 ? shown(value[0] as Json) : `[${value.map(shown).join(', ')}]`;
  return typeof value === 'string' && /^[^\s,]+$/.test(value) ? value : JSON.stringify(value);
}

function settingChange(name: string, was?: Json, is?: Json): string {
  const clock = clockChange(name, was, is, shown(undefined));
  if (clock) return `${clock[0]} changed from ${clock[1]} to ${clock[2]}`;
  const [before, now] = [shown(was), shown(is)];
  if (before.length + now.length > 2 * LONGEST_VALUE && Array.isArray(was) && Array.isArray(is)) {
    const [old, current] = [new Set(was.map(shown)), new Set(is.map(shown))];
    const some = (verb: string, items: string[]) =>
      items.length === 0
        ? []
        : [`${verb} ${items.slice(0, 3).join(', ')}${items.length > 3 ? ` and ${items.length - 3} more` : ''}`];
    const edits = [
      ...some(
        'gained',
        [...current].filter((item) => !old.has(item)),
      ),
      ...some(
        'lost',
        [...old].filter((item) => !current.has(item)),
      ),
    ];
    return `${name} ${edits.length > 0 ? edits.join(' and ') : 'changed its order'}`;
  }
  const clip = (text: string) => (text.length > 2 * LONGEST_VALUE ? `${text.slice(0, 2 * LONGEST_VALUE)}…` : text);
  return `${name} changed from ${clip(before)} to ${clip(now)}`;
}

function presence(name: string, was?: unknown, is?: unknown): string {
  return `${name} ${was === undefined ? 'was added' : is === undefined ? 'was removed' : 'changed'}`;
}

function programChange(name: string, was?: string, is?: string): string {
  const [before, now] = [was, is].map((identity) => /^(.*) /.exec(identity ?? '')?.[1]);
  const what = name.startsWith('the ') ? name : `the program ${name}`;
  return before && now && before !== now ? `${name} changed from version ${before} to ${now}` : presence(what, was, is);
}

/** Causes come first. What only follows from them, such as a generated script, is named when nothing else changed. */
export function reasonsForChange(before: KeyParts, now: KeyParts, action: Action): string[] {
  if (before.version !== now.version) return ['it was built by another version of sc'];
  if (before.task !== now.task) return [settingChange('its task', before.task, now.task)];
  const inputName = (nodePath: string) => {
    const { source, upstream } = action.files.get(nodePath) ?? {};
    const name = nodePath.replace(/^inputs\//, '');
    return (
      source ??
      (upstream === undefined
        ? name.replace(/(?<=^|\/)_up(?=\/)/g, '..')
        : `${name} from ${upstream.replace(/\/0$/, '')}`)
    );
  };
  const variableName = (name: string) => name.replace(/^with\./, 'the variable ');
  const causes = [
    ...changesIn(before.programs, now.programs, programChange),
    ...changesIn(before.settings, now.settings, (name, was, is) =>
      settingChange(variableName(name), was, is).replaceAll(/(?<=[ [])inputs\//g, ''),
    ),
    ...changesIn(before.env, now.env, (name, was, is) => settingChange(`the environment variable ${name}`, was, is)),
    ...changesIn(before.inputs, now.inputs, (name, was, is) => presence(inputName(name), was, is)),
    ...changesIn(before.metrics, now.metrics, (name, was, is) => settingChange(`its input's ${name}`, was, is)),
    ...(differ(before.outputs, now.outputs) ? [settingChange('its outputs', before.outputs, now.outputs)] : []),
    ...(differ(before.checks, now.checks) ? ['its regex, report or warningoff settings changed'] : []),
  ];
  const commandChanged = differ([before.commands, before.copies], [now.commands, now.copies]);
  const commandFollows =
    differ(before.settings, now.settings) || differ(Object.keys(before.inputs ?? {}), Object.keys(now.inputs ?? {}));
  if (commandChanged && !commandFollows) causes.push('its command changed');
  if (causes.length > 0) return [...new Set(causes)];
  const generated = changesIn(before.generated, now.generated, (name, was, is) =>
    presence(`the generated ${name}`, was, is),
  );
  return generated.length > 0
    ? generated
    : [differ(before.folders, now.folders) ? 'a staged folder was added or removed' : 'what its driver checks changed'];
}
