/** Picks the pin file and the SDC file that fit a top module, and its clock. */
import path from 'node:path';
import { parseLpf } from '../../src/formats/lpf.ts';
import { parsePcf } from '../../src/formats/pcf.ts';
import { parseSdc } from '../../src/formats/sdc.ts';
import { parseStatements } from '../../src/formats/statements.ts';
import type { Design, Placed } from './hierarchy.ts';
import { closeness, extensionOf, liesWith, ranked, type Survey } from './survey.ts';

export interface ConstraintFile {
  readonly path: string;
  /** The pin of each port, without the index of a bit. Empty for an SDC file. */
  readonly pins: readonly (readonly [port: string, pin: string])[];
  readonly clocks: readonly string[];
  /** Its clocks can be read without running it. */
  readonly isPlain: boolean;
}

interface PinFile {
  readonly commands: readonly { readonly words: readonly string[] }[];
  readonly clocks: readonly { readonly net: string }[];
  readonly errors: readonly unknown[];
}

const bare = (word = '') => word.replace(/["']|\[\d+\]/g, '');

/** Each command is a port and its pin. This takes the plain lines that boards' makers write, and runs no Tcl. */
function parseXdc(text: string): PinFile {
  const commands = text.split('\n').flatMap((line) => {
    const start = line.slice(0, 500);
    const [pin, port] = [/^\s*set_property\b.*\bPACKAGE_PIN\s+(\w+)/, /\bget_ports[\s{"]+(\w+)/].map(
      (pattern) => pattern.exec(start)?.[1],
    );
    return pin && port ? [{ words: [port, pin] }] : [];
  });
  return { commands, clocks: parseSdc(text).clocks, errors: [] };
}

/** The words that hold a port and its pin, when the command assigns one. */
const PIN_FORMATS = new Map<
  string,
  { parse(text: string): PinFile; pinIn(words: readonly string[]): readonly (string | undefined)[] }
>([
  ['pcf', { parse: parsePcf, pinIn: (words) => (words[0] === 'set_io' ? words.slice(-2) : []) }],
  ['lpf', { parse: parseLpf, pinIn: (words) => (words[0] === 'LOCATE' ? [words[2], words[4]] : []) }],
  [
    'cst',
    {
      parse: (text) => ({ ...parseStatements(text), clocks: [] }),
      pinIn: (words) => (words[0] === 'IO_LOC' ? words.slice(1, 3) : []),
    },
  ],
  ['xdc', { parse: parseXdc, pinIn: (words) => words }],
]);

export function readConstraints(survey: Survey): ConstraintFile[] {
  return [...survey.files].flatMap((file) => {
    const format = PIN_FORMATS.get(extensionOf(file));
    if (!format && extensionOf(file) !== 'sdc') return [];
    const text = survey.read(file);
    const { commands = [], clocks, errors } = format ? format.parse(text) : { ...parseSdc(text), commands: [] };
    const pins = commands.flatMap(({ words }) => {
      const [port, pin] = format?.pinIn(words) ?? [];
      return port === undefined ? [] : [[bare(port), bare(pin)] as const];
    });
    return { path: file, pins, clocks: clocks.map(({ net }) => net), isPlain: errors.length === 0 };
  });
}

export function portsWithoutPin({ unit }: Placed, { pins }: ConstraintFile): string[] {
  return unit.ports.map(({ name }) => name).filter((name) => !pins.some(([port]) => port === name));
}

function nearness({ unit, source }: Placed, file: ConstraintFile): (number | boolean)[] {
  const { name } = path.parse(file.path);
  return [name === unit.name || name === path.parse(source.path).name, closeness(file.path, source.path)];
}

/** Those that place at least half of its ports, the best first. */
export function pinFilesFor(top: Placed, files: readonly ConstraintFile[]): ConstraintFile[] {
  const fitting = files.filter(
    (file) => file.pins.length > 0 && portsWithoutPin(top, file).length * 2 <= top.unit.ports.length,
  );
  return ranked(fitting, (file) => [-portsWithoutPin(top, file).length, ...nearness(top, file), -file.pins.length]);
}

/** Nearly every design has a `clk`, so the file must also be named for the top module, or be the only one with it. */
export function sdcFileFor(top: Placed, files: readonly ConstraintFile[]): ConstraintFile | undefined {
  const fitting = files.filter(
    ({ path: file, clocks, isPlain }) =>
      extensionOf(file) === 'sdc' &&
      (clocks.length > 0 || !isPlain) &&
      clocks.every((net) => top.unit.ports.some(({ name }) => name === net)),
  );
  const named = fitting.filter((file) => nearness(top, file)[0]);
  const near = fitting.filter((file) => liesWith(file.path, top.source.path));
  return ranked(named, (file) => nearness(top, file))[0] ?? (near.length === 1 ? near[0] : undefined);
}

export function clockPortsOf({ top, units }: Design): string[] {
  const inputs = top.unit.ports.filter(({ isInput, bits }) => isInput && bits === 1).map(({ name }) => name);
  const edges = units.flatMap(({ unit }) => (unit.name === top.unit.name ? [...unit.edges] : []));
  const named = inputs.filter((name) => /cl(?:oc)?k/i.test(name) && !/_(?:en|sel|ok|locked)$|clken/i.test(name));
  return named.length > 0 ? named : inputs.filter((name) => edges.includes(name) && !/re?se?t|clr|clear/i.test(name));
}
