/** The plain-list form of `input`: each path goes to the fileset and filetype of its extension. */
import path from 'node:path';
import { filetypeOf } from '../../schema/filetypes.ts';
import type { Context } from './context.ts';
import { FileLists } from './file-lists.ts';
import { keywordAt } from './keypath.ts';
import { branch, branchAt, type Branch, type Item } from './layer.ts';
import type { Origin, Problems } from './source.ts';

function extensionOf(file: string): string {
  return path.extname(file.replace(/\.gz$/i, '')).slice(1).toLowerCase();
}

function unknownExtension(file: string): string {
  const example = `option: {file: {data: [${file}]}}`;
  return `can't tell from its extension what "${file}" is; use the long form, input: {<fileset>: {<filetype>: […]}}, or ${example}`;
}

function addTo(parent: Branch, name: string, keypath: readonly string[], items: readonly Item[], origin: Origin): void {
  parent.children.set(name, {
    kind: 'setting',
    keyword: keywordAt(...keypath),
    edits: [{ operation: 'add', items, origin }],
  });
}

/** Also notes the order of the RTL files in `option.sourceorder`, which the split by type would lose. */
function sortIntoFilesets(input: Branch, list: readonly Item[], lists: FileLists, problems: Problems): Item[] {
  const { origin } = input;
  const byType = new Map<string, Item[]>();
  const rtl: Item[] = [];
  for (const item of lists.resolve(list, origin)) {
    const type = filetypeOf(extensionOf(String(item.value)));
    if (!type) problems.error(item.origin, unknownExtension(String(item.value)));
    else {
      const key = type.join('/');
      if (!byType.has(key)) byType.set(key, []);
      byType.get(key)?.push(item);
      if (type[0] === 'rtl') rtl.push(item);
    }
  }
  for (const [key, items] of byType) {
    const [fileset = '', filetype = ''] = key.split('/');
    const parent = branchAt(input, fileset) ?? branch(origin);
    input.children.set(fileset, parent);
    addTo(parent, filetype, ['input', fileset, filetype], items, origin);
  }
  const excluded = list.filter(({ value }) => String(value).startsWith('!'));
  if (excluded.length > 0) {
    input.exclusions = {
      operation: 'remove',
      items: excluded.map((item) => ({ ...item, value: String(item.value).slice(1) })),
      origin,
    };
  }
  return rtl;
}

/** Done only for layers that a selected job uses, so a file that another job lacks stops nothing. */
export function fileInputs(layer: Branch, context: Context, isStep = false): void {
  const { problems } = context;
  for (const [name, child] of layer.children) {
    if (child.kind !== 'branch') continue;
    const list = child.plainList;
    if (!list) {
      fileInputs(child, context, name === 'set' && (layer.role === 'step' || layer.role === 'node'));
      continue;
    }
    child.plainList = undefined;
    const errorsBefore = problems.errorCount;
    const lists = new FileLists(context);
    const rtl = sortIntoFilesets(child, list, lists, problems);
    lists.addOptionsTo(layer, isStep);
    child.flawed = problems.errorCount > errorsBefore;
    const option = branchAt(layer, 'option') ?? branch(child.origin);
    if (rtl.length === 0 || option.children.has('sourceorder')) continue;
    layer.children.set('option', option);
    addTo(option, 'sourceorder', ['option', 'sourceorder'], rtl, child.origin);
  }
}
