/** Macros, with their pins and obstructions. */
import { geometryStatements } from './geometry.ts';
import { each, put, type LefReader } from './reader.ts';
import { ORIENTATIONS } from './technology.ts';
import type { LefMacro, LefPin, LefPort } from './types.ts';

const CLASSES = ['CORE', 'BLOCK', 'PAD', 'ENDCAP', 'COVER', 'RING', 'NONE', 'VIRTUAL'];
const SUBCLASSES = [
  'BUMP BLACKBOX SOFT INPUT OUTPUT INOUT POWER SPACER AREAIO FEEDTHRU TIEHIGH TIELOW ANTENNACELL WELLTAP',
  'PRE POST TOPLEFT TOPRIGHT BOTTOMLEFT BOTTOMRIGHT',
].flatMap((names) => names.split(' '));
const USES = ['SIGNAL', 'POWER', 'GROUND', 'CLOCK', 'ANALOG', 'DATA'];
const PIN_RULES = [
  'TAPERRULE NETEXPR SUPPLYSENSITIVITY GROUNDSENSITIVITY MUSTJOIN',
  'ANTENNAMODEL ANTENNAGATEAREA ANTENNADIFFAREA ANTENNAPARTIALMETALAREA ANTENNAPARTIALMETALSIDEAREA',
  'ANTENNAPARTIALCUTAREA ANTENNAMAXAREACAR ANTENNAMAXSIDEAREACAR ANTENNAMAXCUTCAR',
  // Those of earlier versions, which libraries in use still have.
  'ANTENNASIZE ANTENNAMETALAREA ANTENNAMETALLENGTH FOREIGN LEQ CAPACITANCE RESISTANCE POWER LEAKAGE MAXLOAD MAXDELAY',
  'RISETHRESH FALLTHRESH RISESATCUR FALLSATCUR VLO VHI TIEOFFR PULLDOWNRES CURRENTSOURCE IV_TABLES',
  'INPUTNOISEMARGIN OUTPUTNOISEMARGIN OUTPUTRESISTANCE RISEVOLTAGETHRESHOLD FALLVOLTAGETHRESHOLD',
  'RISESLEWLIMIT FALLSLEWLIMIT',
].join(' ');
const NEVER_IN_A_RULE = ['PORT', 'DIRECTION', 'USE', 'SHAPE', 'PROPERTY'];
const MACRO_PARTS = ['PIN', 'OBS', 'SIZE', 'ORIGIN', 'SYMMETRY', 'CLASS', 'FOREIGN', 'SITE', 'PROPERTY'];

function readPort(reader: LefReader): LefPort {
  const port: LefPort = { layer_geometries: [] };
  reader.block('PORT', undefined, {
    ...geometryStatements(reader, port.layer_geometries),
    CLASS: () => (port.class = reader.ended(reader.oneOf(['NONE', 'CORE', 'BUMP']))),
  });
  return port;
}

function readDirection(reader: LefReader): string {
  const direction = reader.oneOf(['INPUT', 'OUTPUT', 'INOUT', 'FEEDTHRU']);
  return reader.ended(direction === 'OUTPUT' && reader.accept('TRISTATE') ? 'OUTPUT TRISTATE' : direction);
}

/** A pin that is named again gains the further ports. */
function readPin(reader: LefReader, pins: Record<string, LefPin>): void {
  const name = reader.name();
  const pin: LefPin = (Object.hasOwn(pins, name) ? pins[name] : undefined) ?? { ports: [] };
  put(pins, name, pin);
  const keep = (keyword: string) => (pin.rules ??= []).push(reader.rest(keyword, NEVER_IN_A_RULE));
  reader.block('PIN', name, {
    DIRECTION: () => (pin.direction = readDirection(reader)),
    USE: () => (pin.use = reader.ended(reader.oneOf(USES))),
    SHAPE: () => (pin.shape = reader.ended(reader.oneOf(['ABUTMENT', 'RING', 'FEEDTHRU']))),
    PORT: () => pin.ports.push(readPort(reader)),
    PROPERTY: () => reader.properties(pin),
    ...each(PIN_RULES, keep),
  });
}

function readClass(reader: LefReader): string {
  const main = reader.oneOf(CLASSES);
  const subclass = SUBCLASSES.find((name) => reader.accept(name));
  return reader.ended(subclass === undefined ? main : `${main} ${subclass}`);
}

function readForeign(reader: LefReader): NonNullable<LefMacro['foreign']>[number] {
  const name = reader.name();
  const place = reader.seesPoint() ? { pt: reader.point() } : {};
  const orient = ORIENTATIONS.find((each) => reader.accept(each));
  return reader.ended({ name, ...place, ...(orient === undefined ? {} : { orient }) });
}

export function readMacro(reader: LefReader, name: string): LefMacro {
  const macro: LefMacro = { pins: {}, obs: [] };
  const skip = (keyword: string) => reader.rest(keyword, MACRO_PARTS);
  reader.block('MACRO', name, {
    CLASS: () => (macro.class = readClass(reader)),
    FIXEDMASK: () => (macro.fixedmask = reader.ended(true)),
    FOREIGN: () => (macro.foreign ??= []).push(readForeign(reader)),
    ORIGIN: () => (macro.origin = reader.ended(reader.point())),
    EEQ: () => (macro.eeq = reader.ended(reader.name())),
    SIZE: () => (macro.size = reader.size()),
    SYMMETRY: () => (macro.symmetry = reader.symmetry()),
    SITE: (keyword) => {
      (macro.sites ??= []).push(reader.name());
      skip(keyword);
    },
    PIN: () => readPin(reader, macro.pins),
    OBS: () => reader.block('OBS', undefined, geometryStatements(reader, macro.obs)),
    DENSITY: () => reader.block('DENSITY', undefined, each('LAYER RECT', skip)),
    TIMING: () => reader.skipSection('END', 'TIMING'),
    PROPERTY: () => reader.properties(macro),
    ...each('SOURCE LEQ POWER GENERATE GENERATOR FUNCTION CLOCKTYPE', skip),
  });
  return macro;
}
