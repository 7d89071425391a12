/** Finds keywords in the language's shape. */
import { keyword, type Keyword } from '../../schema/keyword.ts';
import { layerTree, type Group, type Shape } from '../../schema/language.ts';
import { isMeasure } from '../../schema/measures.ts';
import { nearestName, suggestion } from '../formats/suggest.ts';

const NAME_CHECKED_AS_METRIC = ['goal', 'weight', 'report'];

export function takesOnlyMetrics(group: Group, parent: string | undefined): boolean {
  return group.any?.label === 'metric' && NAME_CHECKED_AS_METRIC.includes(parent ?? '');
}

export function childShape(shape: Shape | undefined, name: string): Shape | undefined {
  if (shape?.kind !== 'group') return undefined;
  return (
    shape.fields.get(name) ?? (shape.role === 'step' && !/^(?:0|[1-9]\d*)$/.test(name) ? undefined : shape.any?.shape)
  );
}

export function shapeAt(root: Shape, path: readonly string[]): Shape | undefined {
  return path.reduce<Shape | undefined>(childShape, root);
}

/** For keypaths that the compiler itself spells. */
export function keywordAt(...path: readonly string[]): Keyword {
  const shape = shapeAt(layerTree, path);
  if (shape?.kind !== 'leaf') throw new Error(`${path.join('.')} is not a keyword`);
  return shape.keyword;
}

export function keypathText(path: readonly string[]): string {
  return path.join('.');
}

export type ParsedKeypath = { readonly path: string[]; readonly shape: Shape } | { readonly problem: string };

const MOST_PARTS = 24;

/**
 * Reads `option.param.WIDTH` or `option,param,WIDTH`. Names may hold dots, as in `flowgraph.asicflow.place.global.skip`:
 * the shortest name that leaves a valid rest is taken. `exists` breaks ties in favour of names that are in use.
 */
export function parseKeypath(text: string, root: Shape, exists?: (path: readonly string[]) => boolean): ParsedKeypath {
  const separator = text.includes(',') ? ',' : '.';
  const parts = text.split(separator).map((part) => part.trim());
  if (parts.includes('') || parts.length > MOST_PARTS)
    return { problem: `"${text}" is not a keypath, such as option.param.WIDTH` };
  const measure = parts.slice(1).join('.');
  if (parts[0] === 'metric' && isMeasure(measure) && childShape(root, 'metric'))
    return { path: ['metric', measure], shape: { kind: 'leaf', keyword: keyword(text, 'float', 'A measurement.') } };
  const best = { rank: -1, problem: '' };
  // The reading with a likely slip in it explains most, and then the one that gets furthest.
  const refuse = (shape: Shape, at: number, path: readonly string[]) => {
    const part = parts[at] ?? '';
    const rank = at + (shape.kind === 'group' && nearestName(part, shape.fields.keys()) ? MOST_PARTS : 0);
    if (rank <= best.rank) return;
    best.rank = rank;
    best.problem =
      shape.kind === 'leaf'
        ? `${keypathText(path)} is a keyword, and has no "${part}" under it`
        : `unknown key "${part}"${path.length > 0 ? ` under ${keypathText(path)}` : ''}${suggestion(part, shape.fields.keys())}`;
  };
  function* readings(shape: Shape, at: number, path: string[]): Generator<{ path: string[]; shape: Shape }> {
    const part = parts[at];
    const child = part === undefined ? undefined : childShape(shape, part);
    if (part === undefined) yield { path, shape };
    else if (!child) refuse(shape, at, path);
    if (part === undefined || !child || shape.kind === 'leaf') return;
    const isName = !shape.fields.has(part) && shape.role !== 'step';
    for (let end = at + 1; end <= (isName && separator === '.' ? parts.length : at + 1); end++) {
      const longer = [...path, parts.slice(at, end).join('.')];
      const isUnusedName = isName && end === parts.length && child.kind === 'group' && !exists?.(longer);
      if (isUnusedName && nearestName(part, shape.fields.keys()) !== undefined) refuse(shape, at, path);
      // Names that swallow the whole rest would hide every typo.
      else if (!isUnusedName || !longer.some((name) => name.includes('.'))) yield* readings(child, end, longer);
    }
  }
  let first;
  for (const reading of readings(root, 0, [])) {
    if (!exists || exists(reading.path)) return reading;
    first ??= reading;
  }
  return first ?? { problem: best.problem };
}
