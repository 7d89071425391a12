/** Checks a file's syntax against the language's shape, and turns it into a layer of typed values. */
import type { Keyword } from '../../schema/keyword.ts';
import { allKeywords, layerTree, type Group, type Shape } from '../../schema/language.ts';
import { nearestName, suggestion } from '../formats/suggest.ts';
import { clockLayer } from './clock.ts';
import { childShape, keypathText, shapeAt, takesOnlyMetrics } from './keypath.ts';
import { branch, branchAt, merge, type Branch, type Entry } from './layer.ts';
import { isMetric, unitOfMetric, unknownMetric } from './metrics.ts';
import { keyMeantBy } from './other-words.ts';
import type { Origin, Problems } from './source.ts';
import { saysNothing, type MapSyntax, type Syntax } from './syntax.ts';
import { convertEdits, convertItems, describeSyntax, isListEdit } from './values.ts';

/** Naming one of these is enough to declare it. */
const DECLARED_BY_NAME = ['job', 'entry'];

function unknownKey(name: string, group: Group, path: readonly string[]): string {
  const message = `unknown key "${name}"${path.length > 0 ? ` under ${keypathText(path)}` : ''}`;
  const [head = '', ...rest] = name.split('.');
  if (rest.length > 0 && group.fields.has(head))
    return `${message}; write a keypath as nested mappings: ${head}: {${rest.join('.')}: …}`;
  const setAt = path[0] === 'jobs' || path[0] === 'flowgraph' ? path.lastIndexOf('set') : -1;
  const full = keypathText([...path.slice(setAt + 1), name]);
  if (setAt !== -1 && shapeAt(layerTree, [...path.slice(setAt + 1), name]))
    return `${full} can't differ by step; set it for the whole job`;
  const meant = keyMeantBy(name, group, path);
  if (meant !== undefined) return `${message}; did you mean ${meant}?`;
  const home = allKeywords.find((each) => each.path.at(-1) === name && ['option', 'fpga'].includes(each.path[0] ?? ''));
  if (home && nearestName(name, group.fields.keys()) === undefined) {
    const isOwn = (group.role === 'step' || group.role === 'node') && (home.pernode ?? 'never') !== 'never';
    return `${message}; did you mean ${isOwn ? 'set.' : ''}${keypathText(home.path)}?`;
  }
  const isStep = group.role === 'step' || group.role === 'node';
  return message + (suggestion(name, group.fields.keys()) || (isStep ? `; a task's variable goes under with` : ''));
}

function keyProblem(name: string, value: Syntax, group: Group, path: readonly string[]): string | undefined {
  if (saysNothing(value) && /[:=]./.test(name))
    return `"${name}" is one key with no value; write name: value, with a space`;
  const shape = childShape(group, name);
  // Beside a wildcard, as in fpga: {partnam: …}, a mistyped keyword passes for a name.
  const isMistyped =
    shape?.kind === 'group' &&
    !group.fields.has(name) &&
    value.kind !== 'map' &&
    !saysNothing(value) &&
    (keyMeantBy(name, group, path) ?? nearestName(name, group.fields.keys()));
  if (!shape || isMistyped) return unknownKey(name, group, path);
  if (name === '' || name === '__proto__') return `"${name}" can't be used as a name`;
  if (shape.kind === 'group' && shape.role === 'written' && !saysNothing(value))
    return `${name} is written by the build, and can't be set`;
  return takesOnlyMetrics(group, path.at(-1)) && !isMetric(name) ? unknownMetric(name) : undefined;
}

function isPlainInputEdit(syntax: MapSyntax): boolean {
  return isListEdit(syntax) && [...syntax.entries.values()].every(({ value }) => value.kind !== 'map');
}

function readPlainInput(syntax: Syntax, origin: Origin, name: string, problems: Problems): Branch {
  const paths = (part: Syntax | undefined) =>
    !part || saysNothing(part) ? [] : convertItems(part, { kind: 'file' }, { name, problems });
  const plainList =
    syntax.kind === 'map'
      ? [
          ...paths(syntax.entries.get('remove')?.value).map((item) => ({ ...item, value: `!${String(item.value)}` })),
          ...paths(syntax.entries.get('add')?.value),
        ]
      : paths(syntax);
  return { ...branch(origin, 'input'), plainList };
}

function readGroup(syntax: Syntax, group: Group, origin: Origin, path: readonly string[], problems: Problems): Branch {
  if (group.role === 'input' && (syntax.kind !== 'map' || isPlainInputEdit(syntax))) {
    return readPlainInput(syntax, origin, keypathText(path), problems);
  }
  const layer = branch(origin, group.role);
  if (saysNothing(syntax)) return layer;
  if (syntax.kind !== 'map') {
    const example =
      group.any && group.role !== 'step' ? `<${group.any.label}>` : [...group.fields.keys()].slice(0, 1).join();
    const lacksStep = path.at(-3) === 'flowgraph' && group.role === 'step' && group.fields.has(path.at(-1) ?? '');
    const hint = lacksStep ? `; a step lies in a flow: flowgraph: {<flow>: {${path.at(-2) ?? ''}: …}}` : '';
    const what = path.length > 0 ? keypathText(path) : 'a project file';
    problems.error(
      syntax,
      `${what} must be a mapping, such as {${path.length > 0 ? example : 'design'}: …}, not ${describeSyntax(syntax)}${hint}`,
    );
    return { ...layer, flawed: true };
  }
  const refused = new Set<string>();
  for (const [name, { key, value }] of syntax.entries) {
    if (group.role === 'file' && name.startsWith('x-')) continue;
    const errorsBefore = problems.errorCount;
    const problem = keyProblem(name, value, group, path);
    const shape = childShape(group, name);
    if (problem) problems.error(key, problem);
    else if (shape && (!saysNothing(value) || DECLARED_BY_NAME.includes(group.any?.label ?? ''))) {
      const entry = readEntry(value, shape, key, [...path, name], problems);
      if (entry) layer.children.set(name, entry);
    }
    if (problem) refused.add(keyMeantBy(name, group, path) ?? nearestName(name, group.fields.keys()) ?? name);
    else if (problems.errorCount > errorsBefore && (shape?.kind === 'leaf' || value.kind !== 'map')) refused.add(name);
  }
  if (refused.size > 0) [layer.flawed, layer.refused] = [true, refused];
  const clocks = group.fields.has('clock') ? branchAt(layer, 'clock') : undefined;
  return clocks ? { ...merge(clockLayer(clocks, problems), layer), origin } : layer;
}

function readSetting(
  syntax: Syntax,
  keyword: Keyword,
  origin: Origin,
  name: string,
  problems: Problems,
): Entry | undefined {
  const edits = convertEdits(syntax, keyword, origin, { name, problems });
  if (keyword.lock && edits.some(({ items }) => items[0]?.value !== keyword.default)) {
    problems.error(syntax, `${name} is fixed at ${String(keyword.default)}`);
    return undefined;
  }
  return edits.length > 0 ? { kind: 'setting', keyword, edits } : undefined;
}

function readEntry(
  syntax: Syntax,
  shape: Shape,
  origin: Origin,
  path: readonly string[],
  problems: Problems,
): Entry | undefined {
  if (shape.kind === 'group') return readGroup(syntax, shape, origin, path, problems);
  const { keyword } = shape;
  if (keyword.path[0] === 'pick' && keyword.type.kind === 'enum' && syntax.kind === 'scalar' && isMetric(syntax.text))
    return readSetting(syntax, { ...keyword, type: { kind: 'str' } }, origin, keypathText(path), problems);
  const isGoal = keyword.path[0] === 'flowgraph' && keyword.path.at(-2) === 'goal';
  const withUnit = isGoal ? { ...keyword, unit: unitOfMetric(path.at(-1) ?? '') } : keyword;
  return readSetting(syntax, withUnit, origin, keypathText(path), problems);
}

export function readLayer(syntax: Syntax, shape: Group, problems: Problems): Branch {
  return readGroup(syntax, shape, syntax, [], problems);
}
