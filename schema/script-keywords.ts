/** The keywords that a script can set: all of the tree's, and a step's short forms under each of its indexes. */
import type { Keyword } from './keyword.ts';
import { allKeywords, layerTree, type Shape } from './language.ts';

const NODE = ['flowgraph', '<flow>', '<step>', '<index>'];

/** These hold for the whole step, whichever index they are given under. */
export const STEP_WIDE_KEYS = ['sweep', 'pick', 'skip'];
export const STEP_KEYS = ['run', 'sources', 'outputs', 'programs', 'with', 'require', ...STEP_WIDE_KEYS];

function anyOf(shape: Shape | undefined): Shape | undefined {
  return shape?.kind === 'group' ? shape.any?.shape : undefined;
}

function keywordsIn(shape: Shape | undefined): Keyword[] {
  if (shape?.kind !== 'group') return shape ? [shape.keyword] : [];
  return [...shape.fields.values(), anyOf(shape)].flatMap(keywordsIn);
}

const step = anyOf(anyOf(layerTree.fields.get('flowgraph')));

export const scriptKeywords: readonly Keyword[] = [
  ...allKeywords,
  ...STEP_KEYS.flatMap((key) => keywordsIn(step?.kind === 'group' ? step.fields.get(key) : undefined)).map(
    (keyword) => ({ ...keyword, path: [...NODE, ...keyword.path] }),
  ),
];
