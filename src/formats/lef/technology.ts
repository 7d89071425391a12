/** The sections of a technology file: units, layers, vias, via rules and sites. */
import { geometryStatements } from './geometry.ts';
import { each, type LefReader } from './reader.ts';
import type { LefLayer, LefSite, LefUnits, LefVia, LefViaRule, LefViaRuleLayer } from './types.ts';

export const ORIENTATIONS = ['N', 'S', 'E', 'W', 'FN', 'FS', 'FE', 'FW'];

const UNIT_NAMES: Record<keyof LefUnits, string> = {
  database: 'MICRONS',
  time: 'NANOSECONDS',
  capacitance: 'PICOFARADS',
  resistance: 'OHMS',
  power: 'MILLIWATTS',
  current: 'MILLIAMPS',
  voltage: 'VOLTS',
  frequency: 'MEGAHERTZ',
};

const LAYER_TYPES = ['ROUTING', 'CUT', 'MASTERSLICE', 'OVERLAP', 'IMPLANT', 'VIRTUAL'];
const LAYER_NUMBERS = ['width', 'minwidth', 'maxwidth', 'area', 'thickness', 'height', 'mask'] as const;
const RULES_WITH_WIDTH =
  'SPACINGTABLE ARRAYSPACING ENCLOSURE PREFERENCLOSURE MINIMUMCUT MINENCLOSEDAREA PROTRUSIONWIDTH';
const OTHER_RULES = [
  'SPACING DIAGPITCH DIAGWIDTH DIAGSPACING DIAGMINEDGELENGTH MINSIZE MINSTEP WIREEXTENSION SHRINKAGE',
  'RESISTANCE CAPACITANCE EDGECAPACITANCE CAPMULTIPLIER CURRENTDEN',
  'MINIMUMDENSITY MAXIMUMDENSITY DENSITYCHECKWINDOW DENSITYCHECKSTEP FILLACTIVESPACING',
  'SLOTWIREWIDTH SLOTWIRELENGTH SLOTWIDTH SLOTLENGTH MAXADJACENTSLOTSPACING MAXCOAXIALSLOTSPACING',
  'MAXEDGESLOTSPACING SPLITWIREWIDTH',
  'ANTENNAMODEL ANTENNAAREARATIO ANTENNADIFFAREARATIO ANTENNACUMAREARATIO ANTENNACUMDIFFAREARATIO ANTENNAAREAFACTOR',
  'ANTENNASIDEAREARATIO ANTENNADIFFSIDEAREARATIO ANTENNACUMSIDEAREARATIO ANTENNACUMDIFFSIDEAREARATIO',
  'ANTENNASIDEAREAFACTOR ANTENNALENGTHFACTOR ANTENNACUMROUTINGPLUSCUT ANTENNAGATEPLUSDIFF ANTENNAAREAMINUSDIFF',
  'ANTENNAAREADIFFREDUCEPWL',
].join(' ');
const NEVER_IN_A_RULE = ['TYPE', 'DIRECTION', 'PITCH', 'OFFSET', 'THICKNESS', 'MINWIDTH', 'MAXWIDTH', 'PROPERTY'];

export function readUnits(reader: LefReader): LefUnits {
  const units: LefUnits = {};
  const read = (keyword: string) => {
    const quantity = keyword.toLowerCase() as keyof LefUnits;
    reader.expect(UNIT_NAMES[quantity]);
    units[quantity] = reader.ended(reader.number());
  };
  reader.block('UNITS', undefined, each(Object.keys(UNIT_NAMES).join(' ').toUpperCase(), read));
  reader.expect('UNITS');
  return units;
}

/** A table spans several statements, and its WIDTH is not the layer's. */
function readCurrentDensity(reader: LefReader, keyword: string): string {
  const title = `${keyword} ${reader.oneOf(['PEAK', 'AVERAGE', 'RMS'])}`;
  if (reader.seesNumber()) return `${title} ${reader.ended(reader.number())}`;
  const parts: string[] = [];
  for (let part = ''; part !== 'TABLEENTRIES';) {
    part = reader.oneOf(['FREQUENCY', 'WIDTH', 'CUTAREA', 'TABLEENTRIES']);
    parts.push(reader.rest(part));
  }
  return `${title} ${parts.join(' ; ')}`;
}

export function readLayer(reader: LefReader, name: string): LefLayer {
  const layer: LefLayer = {};
  const keep = (rule: string) => (layer.rules ??= []).push(rule);
  const distance = (): LefLayer['pitch'] => {
    const first = reader.number();
    return reader.ended(reader.seesNumber() ? [first, reader.number()] : first);
  };
  reader.block('LAYER', name, {
    TYPE: () => (layer.type = reader.ended(reader.oneOf(LAYER_TYPES))),
    DIRECTION: () => (layer.direction = reader.ended(reader.oneOf(['HORIZONTAL', 'VERTICAL', 'DIAG45', 'DIAG135']))),
    PITCH: () => (layer.pitch = distance()),
    OFFSET: () => (layer.offset = distance()),
    PROPERTY: () => reader.properties(layer),
    ...Object.fromEntries(
      LAYER_NUMBERS.map((key) => [key.toUpperCase(), () => (layer[key] = reader.ended(reader.number()))]),
    ),
    ...each('ACCURRENTDENSITY DCCURRENTDENSITY', (keyword) => keep(readCurrentDensity(reader, keyword))),
    ...each(RULES_WITH_WIDTH, (keyword) => keep(reader.rest(keyword, NEVER_IN_A_RULE))),
    ...each(OTHER_RULES, (keyword) => keep(reader.rest(keyword, [...NEVER_IN_A_RULE, 'WIDTH']))),
  });
  return layer;
}

export function readVia(reader: LefReader, name: string): LefVia {
  const via: LefVia = { layer_geometries: [] };
  const generated = () => (via.generated ??= {});
  reader.block('VIA', name, {
    ...geometryStatements(reader, via.layer_geometries),
    DEFAULT: () => (via.default = true),
    ...each('GENERATED TOPOFSTACKONLY', () => undefined),
    FOREIGN: (keyword) => reader.rest(keyword, ['LAYER']),
    RESISTANCE: () => (via.resistance = reader.ended(reader.number())),
    PROPERTY: () => reader.properties(via),
    VIARULE: () => (generated().viarule = reader.ended(reader.name())),
    CUTSIZE: () => (generated().cutsize = reader.ended(reader.point())),
    LAYERS: () => (generated().layers = reader.ended([reader.name(), reader.name(), reader.name()])),
    CUTSPACING: () => (generated().cutspacing = reader.ended(reader.point())),
    ENCLOSURE: () => (generated().enclosure = reader.ended(reader.rect())),
    ROWCOL: () => (generated().rowcol = reader.ended(reader.point())),
    ORIGIN: () => (generated().origin = reader.ended(reader.point())),
    OFFSET: () => (generated().offset = reader.ended(reader.rect())),
    PATTERN: () => (generated().pattern = reader.ended(reader.name())),
  });
  return via;
}

export function readViaRule(reader: LefReader, name: string): LefViaRule {
  const rule: LefViaRule = { layers: [] };
  const layer = (): LefViaRuleLayer => rule.layers.at(-1) ?? reader.fail('this statement has no LAYER before it');
  reader.block('VIARULE', name, {
    GENERATE: () => (rule.generate = true),
    DEFAULT: () => (rule.default = true),
    LAYER: () => rule.layers.push({ name: reader.ended(reader.name()) }),
    DIRECTION: () => (layer().direction = reader.ended(reader.oneOf(['HORIZONTAL', 'VERTICAL']))),
    ENCLOSURE: () => (layer().enclosure = reader.ended({ overhang1: reader.number(), overhang2: reader.number() })),
    WIDTH: () => {
      const owner = layer();
      const [min, max] = reader.ended(reader.pair('TO'));
      owner.width = { min, max };
    },
    SPACING: () => {
      const owner = layer();
      const [x, y] = reader.ended(reader.pair('BY'));
      owner.spacing = { x, y };
    },
    OVERHANG: () => (layer().overhang = reader.ended(reader.number())),
    METALOVERHANG: () => (layer().metaloverhang = reader.ended(reader.number())),
    RECT: () => (layer().rect = reader.ended(reader.rect())),
    RESISTANCE: () => (layer().resistance = reader.ended(reader.number())),
    VIA: () => (rule.vias ??= []).push(reader.ended(reader.name())),
    PROPERTY: () => reader.properties(rule),
  });
  return rule;
}

export function readSite(reader: LefReader, name: string): LefSite {
  const site: LefSite = {};
  reader.block('SITE', name, {
    CLASS: () => (site.class = reader.ended(reader.oneOf(['CORE', 'PAD', 'VIRTUAL']))),
    SYMMETRY: () => (site.symmetry = reader.symmetry()),
    SIZE: () => (site.size = reader.size()),
    ROWPATTERN: () => {
      site.rowpattern = [];
      while (!reader.accept(';')) site.rowpattern.push({ name: reader.name(), orient: reader.oneOf(ORIENTATIONS) });
    },
  });
  return site;
}
