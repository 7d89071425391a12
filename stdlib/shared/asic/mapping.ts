/** The files that tell Yosys how to use the cells that it doesn't find by itself. */
import { attributeOf, nameOf, type Group } from '../../../src/formats/liberty.ts';
import { areaOf, asLatch, asThreeStateDriver, constantPin, kindOf, matcherOf, pinsOf } from './cells.ts';
import type { GatedCell, Literal } from './cells.ts';
import { BOUNDARY, SPECIAL_CELLS, TIE_SCRIPT } from './request.ts';

/** How many buffer inputs each output of the logic is taken to drive. */
const ASSUMED_FANOUT = 2;

function word(name: string): string {
  if (/^[A-Za-z_]\w*$/.test(name)) return name;
  throw new Error(`the cell or pin ${JSON.stringify(name)} needs a plain name to be used by synthesis`);
}

function mapModule(type: string, output: string, data: string, cell: GatedCell, enabledWhenLow: boolean): string {
  const connect = ({ name, isInverted }: Literal, signal: string, flip = false): string =>
    `.${word(name)}(${isInverted === flip ? '' : '~'}${signal})`;
  const pins = [
    connect(cell.data, data),
    connect(cell.enable, 'E', enabledWhenLow),
    `.${word(cell.output)}(${output})`,
  ];
  const instance = `${word(cell.name)} _TECHMAP_REPLACE_ (${pins.join(', ')});`;
  return `module \\${type} (input ${data}, E, output ${output});\n  ${instance}\nendmodule\n`;
}

function specialCells(smallestFirst: readonly Group[]): string {
  const latches = smallestFirst.flatMap((cell) => asLatch(cell) ?? []);
  const latchMaps = [false, true].flatMap((isLow) => {
    const latch = latches.find(({ enable }) => enable.isInverted === isLow) ?? latches[0];
    return latch ? mapModule(`$_DLATCH_${isLow ? 'N' : 'P'}_`, 'Q', 'D', latch, isLow) : [];
  });
  const drivers = smallestFirst.flatMap((cell) => asThreeStateDriver(cell) ?? []);
  const driver = drivers.find(({ data }) => !data.isInverted) ?? drivers[0];
  return [...latchMaps, driver ? mapModule('$_TBUF_', 'Y', 'A', driver, false) : ''].join('');
}

function boundary(library: Group, smallestFirst: readonly Group[]): string {
  const buffer = smallestFirst.find((cell) => kindOf(cell) === 'buffer');
  // ABC crashes without these.
  if (!buffer || !smallestFirst.some((cell) => kindOf(cell) === 'inverter')) {
    throw new Error('the logic libraries need a buffer and an inverter that asic.cells.dontuse leaves in');
  }
  const [scale = '1', unit = 'pf'] = attributeOf(library, 'capacitive_load_unit')?.split(',') ?? [];
  const [capacitance = 0] = pinsOf(buffer, 'input').map((pin) => Number(attributeOf(pin, 'capacitance') ?? 0));
  const femtofarads = capacitance * Number(scale) * (unit.toLowerCase() === 'pf' ? 1000 : 1);
  return `set_driving_cell ${word(nameOf(buffer))}\nset_load ${(ASSUMED_FANOUT * femtofarads).toFixed(3)}\n`;
}

function tieScript(cells: readonly Group[], patterns: readonly string[]): string {
  const listed = patterns.flatMap((pattern) => {
    const matches = matcherOf([pattern]);
    const found = cells.filter((cell) => matches(nameOf(cell)) && (constantPin(cell, '0') ?? constantPin(cell, '1')));
    if (found.length > 0) return found;
    throw new Error(`asic.cells.tie: the logic libraries have no cell ${pattern} with a constant output`);
  });
  const options = (['0', '1'] as const).flatMap((value) => {
    const cell = listed.find((each) => constantPin(each, value));
    const option = value === '1' ? '-hicell' : '-locell';
    return cell ? [option, word(nameOf(cell)), word(constantPin(cell, value) ?? '')] : [];
  });
  return options.length > 0 ? `hilomap ${options.join(' ')}\n` : '';
}

/** By node path. A tie cell is used even when it is not among the `usable`. */
export function mappingFiles(
  library: Group,
  cells: { readonly all: readonly Group[]; readonly usable: readonly Group[] },
  ties: readonly string[],
): Record<string, string> {
  const smallestFirst = cells.usable.toSorted((one, other) => (areaOf(one) ?? 0) - (areaOf(other) ?? 0));
  return {
    [SPECIAL_CELLS]: specialCells(smallestFirst),
    [BOUNDARY]: boundary(library, smallestFirst),
    [TIE_SCRIPT]: tieScript(cells.all, ties),
  };
}
