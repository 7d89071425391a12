/** The command line's layer: `--set keypath=value`. */
import { layerTree } from '../../schema/language.ts';
import { parseKeypath } from './keypath.ts';
import type { Branch } from './layer.ts';
import { readLayer } from './read-layer.ts';
import { SourceFile, type Problems } from './source.ts';
import { parseSyntax, scalarSyntax, type Syntax } from './syntax.ts';

/** A value in brackets or braces is YAML. Any other is taken as typed, since the shell has already unquoted it. */
export function readOverride(assignment: string, folder: string, problems: Problems): Branch | undefined {
  const file = new SourceFile({ name: '--set', text: assignment, folder, kind: 'argument', movable: true });
  const start = { file, offset: 0 };
  const valueAt = assignment.indexOf('=') + 1;
  const keypath =
    valueAt === 0
      ? { problem: 'write it as keypath=value' }
      : parseKeypath(assignment.slice(0, valueAt - 1), layerTree);
  if ('problem' in keypath) {
    problems.error(start, keypath.problem);
    return undefined;
  }
  const text = assignment.slice(valueAt);
  const type = keypath.shape.kind === 'leaf' ? keypath.shape.keyword.type.kind : undefined;
  const value =
    type !== 'str' && /^[[{]/.test(text)
      ? parseSyntax(file, problems, valueAt)
      : scalarSyntax({ file, offset: valueAt }, text, true);
  if (!value) return undefined;
  const nested = keypath.path.reduceRight<Syntax>(
    (inner, name) => ({
      kind: 'map',
      entries: new Map([[name, { key: start, value: inner }]]),
      ...start,
      size: 1,
      depth: 1,
    }),
    type === 'list' && text === '' ? { ...value, kind: 'list', items: [] } : value,
  );
  return readLayer(nested, layerTree, problems);
}
