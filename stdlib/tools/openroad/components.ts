/** The tasks that place macros and pins, by `constraint.component` and `constraint.pin`. */
import type { Value } from '../../../src/driver.ts';
import { asString, asStrings } from '../../shared/values.ts';
import { call, option, type BareNode, type Node } from './node.ts';
import type { Step } from './step.ts';

/** The database's name for each rotation within the plane. */
const ORIENTATIONS: Readonly<Record<string, string>> = {
  R0: 'R0',
  R90: 'R90',
  R180: 'R180',
  R270: 'R270',
  MX: 'MX',
  MX_R90: 'MXR90',
  MX_R180: 'MY',
  MX_R270: 'MYR90',
  MY: 'MY',
  MY_R90: 'MYR90',
  MY_R180: 'MX',
  MY_R270: 'MXR90',
};

const SIDES = [1, 2, 3, 4];

function pinLayers({ settings }: Node): string[] {
  return ['pin_layer_horizontal', 'pin_layer_vertical'].map((key) => settings.word(key) ?? settings.missing(key));
}

export function componentOf({ context }: BareNode, name: string): { lines: string[]; halo: Value[] } {
  const words = (key: string): string[] => asStrings(context.get('constraint', 'component', name, key));
  const [placement, halo, [rotation = 'R0']] = [words('placement'), words('halo'), words('rotation')];
  const orientation = ORIENTATIONS[rotation];
  const keypath = `constraint.component.${name}`;
  if (orientation === undefined)
    throw new Error(`${keypath}.rotation: an instance on a die can't be flipped by ${rotation}`);
  if (placement.length === 0 && rotation !== 'R0') throw new Error(`${keypath}.rotation needs ${keypath}.placement`);
  if (halo.some((length) => Number(length) < 0)) throw new Error(`${keypath}.halo must be 0 or more`);
  const fix = placement.length > 0 ? [call('sc::fix_component', name, ...placement, orientation)] : [];
  return {
    lines: [call('sc::component', name, ...words('partname')), ...fix],
    halo: halo.length > 0 ? [name, halo] : [],
  };
}

export const macroPlacement: Step = {
  stages: ['unplaced'],
  work(node) {
    const components = node.context.keys('constraint', 'component').map((name) => componentOf(node, name));
    const halo = node.settings.number('macro_halo') ?? 0;
    return [
      ...components.flatMap(({ lines }) => lines),
      call('sc::place_loose_macros', halo, ...pinLayers(node)),
      'sc::refuse_overlaps',
      call(
        'sc::clear_halos',
        halo,
        components.flatMap((component) => component.halo),
      ),
    ];
  },
  advice: 'Lower constraint.density or macro_halo, or place the macros with constraint.component.<instance>.placement.',
};

interface Pin {
  readonly placement: readonly string[];
  readonly side?: number;
  readonly order: number;
  /** A Tcl dictionary of its name, layer and size. */
  readonly shape: readonly Value[];
}

function pinOf({ context }: Node, name: string): Pin {
  const value = (key: string): Value | undefined => context.get('constraint', 'pin', name, key);
  const [placement, side] = [asStrings(value('placement')), value('side')];
  const keypath = `constraint.pin.${name}`;
  if (placement.length === 0 && !SIDES.includes(Number(side))) {
    throw new Error(`${keypath} needs a placement, or a side: 1 is left, 2 top, 3 right and 4 bottom`);
  }
  if (!['rectangle', 'square', undefined].includes(asString(value('shape')))) {
    throw new Error(`${keypath}.shape: OpenROAD draws only a rectangle or a square`);
  }
  const [width, length] = [value('width'), value(value('shape') === 'square' ? 'width' : 'length')];
  if (Number(width) <= 0 || Number(length) <= 0) throw new Error(`${keypath}: width and length must be above 0`);
  return {
    placement,
    side: placement.length > 0 ? undefined : Number(side),
    order: Number(value('order') ?? Number.MAX_SAFE_INTEGER),
    shape: ['name', name, ...option('layer', value('layer')), ...option('width', width), ...option('length', length)],
  };
}

export const pinPlacement: Step = {
  stages: ['unplaced'],
  work(node) {
    const layers = pinLayers(node);
    const names = node.context.keys('constraint', 'pin');
    const pins = names.map((name) => pinOf(node, name)).toSorted((one, other) => one.order - other.order);
    const onSide = (side: number): Value[] => pins.filter((pin) => pin.side === side).map(({ shape }) => shape);
    return [
      call('set sc::constrained_pins', names),
      ...pins
        .filter(({ side }) => side === undefined)
        .map(({ shape, placement }) => call('sc::fix_pin_at', shape, ...placement, layers)),
      ...SIDES.filter((side) => onSide(side).length > 0).map((side) =>
        call('sc::fix_pins_on', side, onSide(side), layers),
      ),
      // The other pins go near to where their cells will be.
      'sc::place_globally {} 0 -skip_io',
      call('sc::place_loose_pins', ...layers),
    ];
  },
  advice: 'If the pins or cells do not fit, lower constraint.density or enlarge constraint.outline.',
};
