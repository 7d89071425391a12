/** Finds and reads the sources in a folder. */
import fs from 'node:fs';
import path from 'node:path';
import { filetypeOf } from '../../schema/filetypes.ts';
import { MADE_BY_SC } from '../../src/compiler/host.ts';
import { decodeText } from '../../src/formats/text.ts';
import type { Outline } from './units.ts';
import { verilogOutline } from './verilog-outline.ts';
import { vhdlOutline } from './vhdl-outline.ts';

export interface Source extends Outline {
  readonly path: string;
  readonly isVhdl: boolean;
}

/** Paths count from the folder. */
export interface Survey {
  readonly folder: string;
  readonly files: ReadonlySet<string>;
  readonly sources: readonly Source[];
  /** Empty for a file that is too large or can't be read. */
  read(file: string): string;
}

const PASSED_BY = /^(?:\..*|node_modules|obj_dir|sim_build|__pycache__)$/;
const MADE_BY_TOOLS = [MADE_BY_SC, 'pyvenv.cfg'];
/** Beyond this it is a netlist. */
const MOST_BYTES = 8 * 2 ** 20;

function unlessRefused<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Links to folders are not followed: they may lead in a circle, or far away. */
function filesIn(top: string, folder = ''): string[] {
  const entries = unlessRefused(() => fs.readdirSync(path.join(top, folder), { withFileTypes: true })) ?? [];
  if (folder !== '' && entries.some(({ name }) => MADE_BY_TOOLS.includes(name))) return [];
  return entries.flatMap((entry) => {
    const name = path.join(folder, entry.name);
    if (PASSED_BY.test(entry.name) || name === 'build') return [];
    if (entry.isDirectory()) return filesIn(top, name);
    return entry.isFile() || unlessRefused(() => fs.statSync(path.join(top, name)).isFile()) ? [name] : [];
  });
}

export function extensionOf(file: string): string {
  return path.extname(file).slice(1).toLowerCase();
}

/** How many leading folders two paths share. */
export function closeness(one: string, other: string): number {
  const [first, second] = [path.dirname(one).split('/'), path.dirname(other).split('/')];
  const differing = first.findIndex((name, at) => name !== second[at]);
  return differing === -1 ? first.length + Number(first.length === second.length) : differing;
}

const PART_OF_A_DESIGN =
  /^(?:\.|rtl|src|hdl|hw|verilog|vhdl|tbs?|tests?|testbench(?:es)?|bench|sim|dv|verif\w*|constr\w*|sdc|timing|syn\w*|fpga|asic|data)$/i;

/** Whether a file lies with a source, or in a folder such as tb/ around it, and not in some other design's folder. */
export function liesWith(file: string, source: string): boolean {
  return path
    .dirname(file)
    .split('/')
    .slice(closeness(file, source))
    .every((name) => PART_OF_A_DESIGN.test(name));
}

/** The best first. Earlier scores count more, and equals keep their order. */
export function ranked<Item>(items: readonly Item[], scores: (item: Item) => readonly (number | boolean)[]): Item[] {
  return items
    .map((item) => ({ item, score: scores(item).map(Number) }))
    .sort((a, b) => b.score.map((value, at) => value - (a.score[at] ?? 0)).find(Boolean) ?? 0)
    .map(({ item }) => item);
}

export function surveyFolder(folder: string): Survey {
  const read = (file: string) => {
    const absolute = path.join(folder, file);
    return (
      unlessRefused(() => (fs.statSync(absolute).size > MOST_BYTES ? '' : decodeText(fs.readFileSync(absolute)))) ?? ''
    );
  };
  const files = filesIn(folder).sort();
  const sources = files.flatMap((file) => {
    const [fileset, filetype] = filetypeOf(extensionOf(file)) ?? [];
    if (fileset !== 'rtl') return [];
    const isVhdl = filetype === 'vhdl';
    return { ...(isVhdl ? vhdlOutline : verilogOutline)(read(file)), path: file, isVhdl };
  });
  return { folder, files: new Set(files), sources, read };
}
