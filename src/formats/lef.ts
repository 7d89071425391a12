/** Reads LEF up to version 5.8: a process's layers and vias, and the outlines and pins of its cells. */
import { readMacro } from './lef/macros.ts';
import { each, LefReader, put, type Statements } from './lef/reader.ts';
import { readLayer, readSite, readUnits, readVia, readViaRule } from './lef/technology.ts';
import type { Lef } from './lef/types.ts';
import { decodeText } from './text.ts';

export { LefError } from './lef/error.ts';
export type * from './lef/types.ts';

const OBSOLETE_STATEMENTS = [
  'NAMESCASESENSITIVE NOWIREEXTENSIONATPIN MINFEATURE DIELECTRIC UNIVERSALNOISEMARGIN &DEFINE &DEFINES &DEFINEB',
  'EDGERATETHRESHOLD1 EDGERATETHRESHOLD2 EDGERATESCALEFACTOR',
  'INPUTPINANTENNASIZE OUTPUTPINANTENNASIZE INOUTPINANTENNASIZE',
  'ANTENNAINPUTGATEAREA ANTENNAINOUTDIFFAREA ANTENNAOUTPUTDIFFAREA',
].join(' ');

function textOf(source: string | Uint8Array, file: string): string {
  if (typeof source === 'string') return source.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  if (source[0] !== 0x1f || source[1] !== 0x8b) return decodeText(source);
  try {
    return decodeText(process.getBuiltinModule('node:zlib').gunzipSync(source));
  } catch (cause) {
    throw new Error(`${file} can't be unpacked: ${(cause as Error).message}`, { cause });
  }
}

function readViaStack(reader: LefReader): Lef['maxviastack'] {
  const value = reader.number();
  return reader.ended(
    reader.accept('RANGE') ? { value, range: { bottom: reader.name(), top: reader.name() } } : { value },
  );
}

/** The name after its END is optional. */
function skipNonDefaultRule(reader: LefReader): void {
  const name = reader.name();
  reader.block('NONDEFAULTRULE', undefined, {
    ...each('LAYER VIA', () => reader.skipSection('END', reader.name())),
    SPACING: (keyword) => reader.skipSection('END', keyword),
    ...each('HARDSPACING USEVIA USEVIARULE MINCUTS PROPERTY', (keyword) => reader.rest(keyword)),
  });
  reader.accept(name.toUpperCase());
}

function libraryStatements(reader: LefReader, lef: Lef): Statements {
  const named =
    <Section>(sections: Record<string, Section>, read: (reader: LefReader, name: string) => Section) =>
    () => {
      const name = reader.name();
      put(sections, name, read(reader, name));
    };
  return {
    VERSION: () => (lef.version = reader.ended(reader.number())),
    BUSBITCHARS: () => (lef.busbitchars = reader.ended(reader.name())),
    DIVIDERCHAR: () => (lef.dividerchar = reader.ended(reader.name())),
    UNITS: () => (lef.units = { ...lef.units, ...readUnits(reader) }),
    MANUFACTURINGGRID: () => (lef.manufacturinggrid = reader.ended(reader.number())),
    USEMINSPACING: () =>
      ((lef.useminspacing ??= {})[reader.oneOf(['OBS', 'PIN'])] = reader.ended(reader.oneOf(['ON', 'OFF']))),
    CLEARANCEMEASURE: () => (lef.clearancemeasure = reader.ended(reader.oneOf(['MAXXY', 'EUCLIDEAN']))),
    FIXEDMASK: () => (lef.fixedmask = reader.ended(true)),
    MAXVIASTACK: () => (lef.maxviastack = readViaStack(reader)),
    LAYER: named(lef.layers, readLayer),
    VIA: named(lef.vias, readVia),
    VIARULE: named(lef.viarules, readViaRule),
    SITE: named(lef.sites, readSite),
    MACRO: named(lef.macros, readMacro),
    BEGINEXT: () => reader.skipSection('ENDEXT'),
    NONDEFAULTRULE: () => skipNonDefaultRule(reader),
    ARRAY: () => reader.skipSection('END', reader.name()),
    ...each('PROPERTYDEFINITIONS SPACING IRDROP NOISETABLE CORRECTIONTABLE', (keyword) =>
      reader.skipSection('END', keyword),
    ),
    ...each(OBSOLETE_STATEMENTS, (keyword) => reader.rest(keyword, ['LAYER', 'VIA', 'SITE', 'MACRO', 'UNITS'])),
  };
}

/**
 * `source` is the file's text, or its bytes, which may be gzipped. `file` names it in errors.
 * Throws a LefError at the first mistake.
 */
export function parseLef(source: string | Uint8Array, file = 'LEF'): Lef {
  const reader = new LefReader(textOf(source, file), file);
  const lef: Lef = { layers: {}, vias: {}, viarules: {}, sites: {}, macros: {} };
  const statements = libraryStatements(reader, lef);
  // Files that were joined end to end have an END LIBRARY in the middle.
  while (!reader.atEnd) {
    if (reader.accept('END')) reader.expect('LIBRARY');
    else reader.statement(statements, 'at the top level');
  }
  return lef;
}
