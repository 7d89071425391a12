/** A config's floorplan, pins and macros. */
import path from 'node:path';
import { dataAt, listAt, membersAt, textOf } from '../data.ts';
import type { Draft } from '../draft.ts';
import { textIfPossible } from '../places.ts';
import type { Variables } from './variables.ts';

const ROTATIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({ N: 'R0', W: 'R90', S: 'R180', E: 'R270', FN: 'MY', FS: 'MX', FW: 'MX_R90', FE: 'MY_R90' }),
);
const SIDES = 'WNES';
const CORNERS = [
  ['slow', /ss|slow/],
  ['fast', /ff|fast/],
  ['typical', /^/],
] as const;

function rectangle(words: readonly string[]): string[][] | undefined {
  return words.length === 4 ? [words.slice(0, 2), words.slice(2)] : undefined;
}

export function carryFloorplan(draft: Draft, variables: Variables): void {
  if (variables.words('FP_SIZING').includes('absolute')) {
    draft.set(['constraint', 'outline'], rectangle(variables.words('DIE_AREA')));
    draft.set(['constraint', 'corearea'], rectangle(variables.words('CORE_AREA')));
    if (!draft.get('constraint', 'outline')) draft.omit('DIE_AREA', 'it is not four numbers');
  }
  // Without FP_CORE_UTIL, LibreLane fills half of the core.
  if (!draft.get('constraint', 'outline')) draft.set(['constraint', 'density'], variables.take('FP_CORE_UTIL') ?? 50);
  draft.set(['constraint', 'aspectratio'], variables.take('FP_ASPECT_RATIO'));
}

/** A line is a regular expression. It may name one bit, or match whole ports and buses. */
function pinsOf(line: string, ports: readonly string[]): string[] {
  const [, name, bit = ''] = /^(\w+)(?:\\\[(?:(\d+)|\.[*+]|\\d[*+]|\[0-9\][*+])\\\])?$/.exec(line) ?? [];
  if (name !== undefined) return [name + (bit && `[${bit}]`)];
  if (!/^(?:\w|\.[*+]?)+$/.test(line)) return [];
  return ports.filter((port) => new RegExp(`^${line}$`).test(port)).sort();
}

export function carryPins(draft: Draft, variables: Variables, ports: () => readonly string[]): void {
  const file = textOf(variables.take('IO_PIN_ORDER_CFG', 'FP_PIN_ORDER_CFG'));
  if (file === undefined) return;
  const text = textIfPossible(path.resolve(variables.home, file));
  if (text === undefined) draft.omit('IO_PIN_ORDER_CFG', 'the file was not found');
  const known = ports();
  for (const section of text?.split(/^(?=[ \t]*#[NESW]R?\s*$)/m) ?? []) {
    const [, side = '', reversed, body = ''] = /^\s*#([NESW])(R?)\s(.*)$/s.exec(section) ?? [];
    const names = (body.match(/\S+/g) ?? []).flatMap((line) => {
      const pins = pinsOf(line, known);
      if (pins.length === 0) draft.omit(`pin ${line}`, 'constraint.pin takes the names of ports and buses');
      return pins;
    });
    // LibreLane goes left to right and bottom to top, and sc clockwise.
    if ('ES'.includes(side) !== (reversed === 'R')) names.reverse();
    for (const [at, name] of names.entries())
      draft.set(['constraint', 'pin', name], { side: SIDES.indexOf(side) + 1, order: at + 1 });
  }
}

function addViews(
  draft: Draft,
  library: string,
  views: readonly (readonly [string, string, readonly string[]])[],
): void {
  for (const [fileset, filetype, files] of views)
    draft.add(['library', library, 'output', fileset, filetype], ...files);
  if (draft.get('library', library)) draft.add(['asic', 'macrolib'], library);
}

export function carryMacros(draft: Draft, variables: Variables, stackup: string): void {
  for (const [name, macro] of membersAt(variables.take('MACROS'))) {
    const libraries = new Map<string, string[]>();
    for (const [pattern, files] of membersAt(macro, 'lib')) {
      const corner = CORNERS.find(([, test]) => test.test(pattern))?.[0] ?? '';
      if (libraries.has(corner)) draft.omit(`MACROS.${name}.lib.${pattern}`, 'a corner takes one set of files');
      else libraries.set(corner, variables.placed(files));
    }
    addViews(draft, name, [
      ...['lef', 'gds'].map((view) => [stackup, view, variables.placed(dataAt(macro, view))] as const),
      ...Array.from(libraries, ([corner, files]) => [corner, 'nldm', files] as const),
    ]);
    if (libraries.size === 0) draft.omit(`the timing of ${name}`, 'synthesis needs a Liberty file for a macro');
    for (const [key] of membersAt(macro))
      if (!['lef', 'gds', 'lib', 'instances'].includes(key))
        draft.omit(`MACROS.${name}.${key}`, 'a macro is known by its LEF, GDS and Liberty files');
    for (const [instance, place] of membersAt(macro, 'instances')) {
      const location = listAt(place, 'location');
      draft.set(['constraint', 'component', instance, 'placement'], location.length > 0 ? location : undefined);
      const orientation = textOf(dataAt(place, 'orientation'));
      draft.set(['constraint', 'component', instance, 'rotation'], ROTATIONS.get(orientation ?? '') ?? orientation);
    }
  }
  addViews(draft, 'extra', [
    [stackup, 'lef', variables.files('EXTRA_LEFS')],
    [stackup, 'gds', variables.files('EXTRA_GDS', 'EXTRA_GDS_FILES')],
    ['typical', 'nldm', variables.files('EXTRA_LIBS')],
  ]);
}
