/** Works out each net's RC tree from its wires and the LEF's figures for each metal, and writes them as SPEF. */
import { JoinedSets } from '../../../src/formats/joined-sets.ts';
import type { Box, Metal, Point, Technology } from '../../shared/rows/technology.ts';
import { lengthOf, type Net, type Terminal } from './routed.ts';

interface Spot {
  readonly name: string;
  readonly layer: string;
  readonly at: Point;
  /** In picofarads. */
  capacitance: number;
}

/** LEF files of this age give none. This is usual for a tungsten plug. */
const VIA_OHMS = 5;
const CONTACT_OHMS = 0.001;

function figure({ name, rules }: Metal, keyword: string, fallback?: number): number {
  const value = Number(rules.find((rule) => rule.startsWith(keyword))?.slice(keyword.length) ?? fallback);
  if (Number.isNaN(value)) throw new Error(`the LEF layer ${name} has no ${keyword}, so its wires can't be timed`);
  return value;
}

/** Ohms and picofarads for a nanometre of wire, with both of its edges. */
function perLength(metal: Metal): [number, number] {
  const capacitance =
    (figure(metal, 'CAPACITANCE CPERSQDIST') * metal.width) / 1000 + 2 * figure(metal, 'EDGECAPACITANCE', 0);
  return [figure(metal, 'RESISTANCE RPERSQ') / metal.width, capacitance / 1000];
}

function gap([x, y]: Point, [left, bottom, right, top]: Box): number {
  return Math.max(left - x, 0, x - right) + Math.max(bottom - y, 0, y - top);
}

const escaped = (name: string): string => name.replace(/[^\w[\]]/g, '\\$&');
const nodeOf = ({ instance, pin }: Terminal): string =>
  instance === undefined ? escaped(pin) : `${escaped(instance)}:${pin}`;

function netSection(net: Net, technology: Technology): string[] {
  const spots = new Map<string, Spot>();
  const spot = (layer: string, at: Point): Spot => {
    const key = `${layer} ${at.join(' ')}`;
    const found = spots.get(key) ?? { name: `${escaped(net.name)}:${spots.size + 1}`, layer, at, capacitance: 0 };
    spots.set(key, found);
    return found;
  };
  const joined = new JoinedSets();
  const resistors: string[] = [];
  // Timers need a tree, so a second way between two spots is left out.
  const join = (one: string, other: string, ohms: number): void => {
    if (joined.join(one, other)) resistors.push(`${resistors.length + 1} ${one} ${other} ${ohms.toPrecision(4)}`);
  };

  for (const { name, at } of net.vias) {
    const [lower = '', upper = ''] = technology.vias.get(name) ?? [];
    join(spot(lower, at).name, spot(upper, at).name, VIA_OHMS);
  }
  for (const { layer, from, to } of net.wires) for (const end of [from, to]) spot(layer, end);
  const all = [...spots.values()];
  for (const { layer, from, to } of net.wires) {
    const metal = technology.metals.find(({ name }) => name === layer);
    if (!metal) throw new Error(`the layout uses the layer ${layer}, which the LEF files lack`);
    const [ohms, picofarads] = perLength(metal);
    const along = ({ at }: Spot): number => lengthOf({ from, to: at });
    const stops = all
      .filter(
        (each) => each.layer === layer && along(each) + lengthOf({ from: each.at, to }) === lengthOf({ from, to }),
      )
      .sort((one, other) => along(one) - along(other));
    stops.reduce((last, next) => {
      const length = along(next) - along(last);
      for (const end of [last, next]) end.capacitance += (length * picofarads) / 2;
      join(last.name, next.name, length * ohms);
      return next;
    });
  }
  // What is still apart meets through a pin's own metal, or overlaps off the grid. The closest pairs are those.
  const contacts = net.terminals.flatMap((terminal) =>
    all
      .filter(({ layer }) => layer === terminal.layer)
      .map(({ name, at }) => ({
        ends: [nodeOf(terminal), name],
        gap: Math.min(...terminal.boxes.map((box) => gap(at, box))),
      })),
  );
  const overlaps = all.flatMap((one) =>
    all
      .filter(
        (other) =>
          one.name < other.name && one.layer === other.layer && joined.find(one.name) !== joined.find(other.name),
      )
      .map((other) => ({ ends: [one.name, other.name], gap: lengthOf({ from: one.at, to: other.at }) })),
  );
  for (const {
    ends: [one = '', other = ''],
  } of [...contacts, ...overlaps].sort((a, b) => a.gap - b.gap))
    join(one, other, CONTACT_OHMS);

  const loaded = all.filter(({ capacitance }) => capacitance > 0);
  return [
    `*D_NET ${escaped(net.name)} ${loaded.reduce((sum, { capacitance }) => sum + capacitance, 0).toPrecision(5)}`,
    '*CONN',
    ...net.terminals.map(
      (each) => `${each.instance === undefined ? '*P' : '*I'} ${nodeOf(each)} ${each.isOutput ? 'O' : 'I'}`,
    ),
    '*CAP',
    ...loaded.map(({ name, capacitance }, index) => `${index + 1} ${name} ${capacitance.toPrecision(4)}`),
    '*RES',
    ...resistors,
    '*END',
    '',
  ];
}

export function spefOf(top: string, nets: readonly Net[], technology: Technology): string {
  return [
    '*SPEF "IEEE 1481-1998"',
    `*DESIGN "${top}"`,
    '*DATE ""',
    '*VENDOR "sc"',
    '*PROGRAM "sc"',
    '*VERSION "1"',
    '*DESIGN_FLOW "PIN_CAP NONE"',
    '*DIVIDER /',
    '*DELIMITER :',
    '*BUS_DELIMITER [ ]',
    '*T_UNIT 1 NS',
    '*C_UNIT 1 PF',
    '*R_UNIT 1 OHM',
    '*L_UNIT 1 HENRY',
    '',
    ...nets.filter(({ wires }) => wires.length > 0).flatMap((net) => netSection(net, technology)),
  ].join('\n');
}
