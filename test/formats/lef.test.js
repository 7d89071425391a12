import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';

import fc from 'fast-check';
import t from 'tap';

import { LefError, parseLef } from '../../src/formats/lef.ts';
import { needs, shared } from '../support/needs.js';
import { dedent, Project } from '../support/project.js';

const SAMPLE = dedent(`
  # A made-up process, in µm.
  VERSION 5.8 ;
  BUSBITCHARS "[]" ;
  DIVIDERCHAR "/" ;
  UNITS
    DATABASE MICRONS 2000 ;
  END UNITS
  MANUFACTURINGGRID 5e-3 ;
  PROPERTYDEFINITIONS
    LAYER LEF58_SPACING STRING ;
    MACRO grade INTEGER ;
  END PROPERTYDEFINITIONS
  LAYER m1
    TYPE ROUTING ;
    DIRECTION HORIZONTAL ;
    PITCH 0.2 0.3 ;
    WIDTH 0.1 ;
    SPACINGTABLE PARALLELRUNLENGTH 0
      WIDTH 0 0.1
      WIDTH 2 0.4 ;
    ACCURRENTDENSITY RMS FREQUENCY 1 ;
      WIDTH 0.4 0.8 ;
      TABLEENTRIES 5 6 ;
    PROPERTY LEF58_SPACING "SPACING 0.1 # END m1
      ENDOFLINE 0.1 WITHIN 0.1 ;" ;
  END m1
  LAYER v1
    TYPE CUT ;
  END v1
  LAYER m2
    TYPE ROUTING ;
    DIRECTION VERTICAL ;
    PITCH 0.2 ;
    WIDTH 0.1 ;
  END m2
  MAXVIASTACK 2 RANGE m1 m2 ;
  VIA v12 DEFAULT
    RESISTANCE 1.5 ;
    LAYER v1 ;
      RECT -0.05 -0.05 0.05 0.05 ;
  END v12
  VIARULE array GENERATE DEFAULT
    LAYER m1 ; ENCLOSURE 0.01 0.02 ; WIDTH 0.1 TO 9 ;
    LAYER m2 ; ENCLOSURE 0 0 ;
    LAYER v1 ; RECT -0.05 -0.05 0.05 0.05 ; SPACING 0.2 BY 0.3 ;
  END array
  VIA v12x4
    VIARULE array ; CUTSIZE 0.1 0.1 ; LAYERS m1 v1 m2 ; CUTSPACING 0.1 0.2 ; ENCLOSURE 0.01 0.02 0 0 ; ROWCOL 2 2 ;
  END v12x4
  NONDEFAULTRULE wide
    LAYER m1 WIDTH 0.3 ; END m1
  END wide
  SITE row
    CLASS CORE ; SYMMETRY Y ; SIZE 0.2 BY 2 ;
  END row
  MACRO tribuf
    CLASS CORE SPACER ;
    FOREIGN tribuf 0 0 N ;
    ORIGIN 0 0 ;
    SIZE 0.8 BY 2 ;
    SYMMETRY X Y ;
    SITE row ;
    PIN y[0]
      DIRECTION OUTPUT TRISTATE ;
      USE SIGNAL ;
      ANTENNADIFFAREA 0.4 ;
      PORT
        CLASS CORE ;
        LAYER m1 ;
          RECT MASK 2 ( 0 0 ) ( 0.1 0.2 ) ;
          POLYGON 0 0 1 0 1 1 0 1 ;
          VIA 0.1 0.1 v12 ;
      END
    END y[0]
    OBS
      LAYER m2 SPACING 0.2 ;
        WIDTH 0.3 ;
        PATH 0 0 0 1 ;
        RECT ITERATE 0 0 0.1 0.1 DO 2 BY 3 STEP 0.4 0.5 ;
    END
    DENSITY
      LAYER m1 ; RECT 0 0 0.8 2 40 ;
    END
    PROPERTY grade 3 ;
  END tribuf
  BEGINEXT "notes"
    CREATOR "nobody" ;
  ENDEXT
  END LIBRARY
`);

t.test('every section is read', async (t) => {
  const cut = [-0.05, -0.05, 0.05, 0.05];
  t.strictSame(parseLef(SAMPLE), {
    version: 5.8,
    busbitchars: '[]',
    dividerchar: '/',
    units: { database: 2000 },
    manufacturinggrid: 0.005,
    maxviastack: { value: 2, range: { bottom: 'm1', top: 'm2' } },
    layers: {
      m1: {
        type: 'ROUTING',
        direction: 'HORIZONTAL',
        pitch: [0.2, 0.3],
        width: 0.1,
        rules: [
          'SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.1 WIDTH 2 0.4',
          'ACCURRENTDENSITY RMS FREQUENCY 1 ; WIDTH 0.4 0.8 ; TABLEENTRIES 5 6',
        ],
        properties: { LEF58_SPACING: 'SPACING 0.1 # END m1\n    ENDOFLINE 0.1 WITHIN 0.1 ;' },
      },
      v1: { type: 'CUT' },
      m2: { type: 'ROUTING', direction: 'VERTICAL', pitch: 0.2, width: 0.1 },
    },
    vias: {
      v12: { default: true, resistance: 1.5, layer_geometries: [{ layer: 'v1', shapes: [{ rect: cut }] }] },
      v12x4: {
        layer_geometries: [],
        generated: {
          viarule: 'array',
          cutsize: [0.1, 0.1],
          layers: ['m1', 'v1', 'm2'],
          cutspacing: [0.1, 0.2],
          enclosure: [0.01, 0.02, 0, 0],
          rowcol: [2, 2],
        },
      },
    },
    viarules: {
      array: {
        generate: true,
        default: true,
        layers: [
          { name: 'm1', enclosure: { overhang1: 0.01, overhang2: 0.02 }, width: { min: 0.1, max: 9 } },
          { name: 'm2', enclosure: { overhang1: 0, overhang2: 0 } },
          { name: 'v1', rect: cut, spacing: { x: 0.2, y: 0.3 } },
        ],
      },
    },
    sites: { row: { class: 'CORE', symmetry: ['Y'], size: { width: 0.2, height: 2 } } },
    macros: {
      tribuf: {
        class: 'CORE SPACER',
        foreign: [{ name: 'tribuf', pt: [0, 0], orient: 'N' }],
        origin: [0, 0],
        size: { width: 0.8, height: 2 },
        symmetry: ['X', 'Y'],
        sites: ['row'],
        properties: { grade: 3 },
        pins: {
          'y[0]': {
            direction: 'OUTPUT TRISTATE',
            use: 'SIGNAL',
            rules: ['ANTENNADIFFAREA 0.4'],
            ports: [
              {
                class: 'CORE',
                layer_geometries: [
                  {
                    layer: 'm1',
                    shapes: [
                      { rect: [0, 0, 0.1, 0.2], mask: 2 },
                      {
                        polygon: [
                          [0, 0],
                          [1, 0],
                          [1, 1],
                          [0, 1],
                        ],
                      },
                    ],
                    vias: [{ pt: [0.1, 0.1], name: 'v12' }],
                  },
                ],
              },
            ],
          },
        },
        obs: [
          {
            layer: 'm2',
            spacing: 0.2,
            shapes: [
              {
                path: [
                  [0, 0],
                  [0, 1],
                ],
                width: 0.3,
              },
              { rect: [0, 0, 0.1, 0.1], iterate: { num_x: 2, num_y: 3, step_x: 0.4, step_y: 0.5 } },
            ],
          },
        ],
      },
    },
  });
});

t.test('a file reads the same however it was saved', async (t) => {
  const windows = `\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`;
  const forms = [windows, Buffer.from(windows, 'utf16le'), Buffer.from(SAMPLE, 'latin1'), zlib.gzipSync(SAMPLE)];
  for (const form of forms) t.strictSame(parseLef(form), parseLef(SAMPLE));
  t.strictSame(parseLef('site s size 1 by 2;# no space\nend s').sites, { s: { size: { width: 1, height: 2 } } });
});

t.test('names mean nothing to JavaScript', async (t) => {
  const { macros } = parseLef('MACRO __proto__ PIN constructor END constructor END __proto__');
  t.equal(JSON.stringify(macros), '{"__proto__":{"pins":{"constructor":{"ports":[]}},"obs":[]}}');
});

t.test('a mistake is reported at its line', async (t) => {
  const mistakes = {
    'LAYER m1\n WIDTH 0.1\n PITCH 1 ;\nEND m1': '2:11: expected ";", but found "PITCH"',
    'LAYER m1\n SPACING 0.1\n WIDTH 1 ;\nEND m1': '2:13: expected ";", but found "WIDTH"',
    'LAYER m1\n WIDHT 1 ;\nEND m1': '2:2: unexpected "WIDHT" in LAYER m1; did you mean WIDTH?',
    'LAYER m1\n WIDTH 0,1 ;\nEND m1': '2:8: expected a number, but found "0,1"',
    'LAYER m1\nEND m2': '2:1: expected END m1, but found "m2"',
    '\nMACRO a\n SIZE 1 BY 2 ;\n': '2:7: the file ends before the END of MACRO a',
    'MACRO a\n OBS\n  RECT 0 0 1 1 ;\n END\nEND a': '3:8: this RECT has no LAYER before it',
    'MACRO a\n OBS LAYER m1 ;\n  RECT 0 0 1 ;\n END\nEND a': '3:14: expected a number, but found ";"',
    'MACRO a\n PIN p DIRECTION IN ;': '2:18: expected one of INPUT, OUTPUT, INOUT, FEEDTHRU, but found "IN"',
    'VERSION 5.8 ;\nBUSBITCHARS "[] ;\n': '2:13: this string has no closing quote',
    '\nPROPERTYDEFINITIONS\nMACRO a END a': '2:1: the file ends before the END PROPERTYDEFINITIONS of this section',
  };
  for (const [text, message] of Object.entries(mistakes))
    t.throws(() => parseLef(text, 'x.lef'), { name: 'LefError', message: `x.lef:${message}` });
});

t.test('a damaged file is read or refused at a line that it has', async (t) => {
  const words = SAMPLE.split(/(?<=\s)(?=\S)/);
  const edit = fc.tuple(
    fc.nat(words.length),
    fc.nat(3),
    fc.oneof(fc.constantFrom(...words), fc.string({ unit: 'binary' })),
  );
  const outcomes = { read: 0, refused: 0 };
  const property = fc.property(fc.array(edit, { maxLength: 3 }), fc.nat(SAMPLE.length * 3), (edits, length) => {
    const damaged = edits.reduce((all, [at, removed, added]) => all.toSpliced(at, removed, added), words);
    const text = damaged.join('').slice(0, length);
    try {
      const lef = parseLef(text);
      outcomes.read++;
      return !JSON.stringify(lef).includes('null');
    } catch (error) {
      outcomes.refused++;
      return error instanceof LefError && text.split(/\r\n?|\n/)[error.line - 1] === error.text;
    }
  });
  fc.assert(property, { seed: 58, numRuns: 1500 });
  t.ok(outcomes.read > 100 && outcomes.refused > 100);
});

t.test('sc lef', async (t) => {
  const project = new Project(t, {
    'my cellé.lef.gz': zlib.gzipSync(SAMPLE),
    'bad.lef': 'SITE s\n  SIZE 1 2 ;\n',
    'cut.lef.gz': zlib.gzipSync(SAMPLE).subarray(0, 99),
  });
  const file = 'my cellé.lef.gz';
  const { stdout } = project.sc('lef', file);
  for (const line of [
    /^units +database 2000$/m,
    /^ {2}m1 +ROUTING +HORIZONTAL +0.2 0.3 +- +0.1$/m,
    /^ {2}v12x4 +m1 v1 m2$/m,
    /^1 via rule$/m,
    /^ {2}row +CORE +0.2 x 2$/m,
    /^ {2}tribuf +CORE SPACER +0.8 x 2 +1 +2$/m,
  ])
    t.match(stdout, line);
  t.match(project.sc('lef', file, 'tribuf').stdout, /y\[0\] +OUTPUT TRISTATE +SIGNAL +m1 +3\n[^]*m2 +2\n/);
  t.strictSame(JSON.parse(project.sc('lef', file, '--json').stdout), parseLef(SAMPLE));
  t.match(project.sc('lef', file, 'tribuff'), { status: 2, stderr: 'no macro "tribuff"; did you mean "tribuf"?' });
  t.match(project.sc('lef', 'bad.lef'), {
    status: 2,
    stderr: 'bad.lef:2:10: expected BY, but found "2"\n  2 |   SIZE 1 2 ;',
  });
  t.match(project.sc('lef', 'cut.lef.gz'), { status: 2, stderr: "cut.lef.gz can't be unpacked" });
  t.match(project.sc('lef', 'none.lef'), { status: 2, stderr: 'none.lef does not exist' });
});

const only = (object, keys) => Object.fromEntries(Object.entries(object).filter(([key]) => keys.includes(key)));
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** Leaves out what sc-leflib doesn't report. */
function commonPart(lef) {
  const pin = (each) => only(each, ['direction', 'use', 'ports']);
  return {
    ...lef,
    vias: {},
    layers: mapValues(lef.layers, (layer) => only(layer, ['type', 'direction', 'pitch', 'offset', 'width', 'area'])),
    viarules: mapValues(lef.viarules, (rule) => ({
      ...rule,
      layers: rule.layers.map((layer) => ({ ...layer, overhang: undefined, metaloverhang: undefined })),
    })),
    macros: mapValues(lef.macros, ({ size, pins, obs }) => ({ size, pins: mapValues(pins, pin), obs })),
  };
}

/** With sorted keys, and without what is empty or the mask 0, which the two readers leave out differently. */
function canonical(data) {
  return JSON.stringify(
    data,
    (key, value) => {
      if (key === 'mask' && value === 0) return undefined;
      if (typeof value !== 'object') return value;
      if (
        Object.keys(value).length === 0 &&
        ['layers', 'vias', 'viarules', 'sites', 'macros', 'pins', 'obs'].includes(key)
      )
        return undefined;
      if (Array.isArray(value)) return key === 'obs' ? value.flat() : value;
      return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
    },
    1,
  ).split('\n');
}

const SKY130 = 'pdks/lambdapdk/lambdapdk/sky130';
const fromShared = (name, counts) => [path.join(shared, SKY130, name), `shared:${SKY130}/${name}`, counts];
const fromDebian = (name, counts) => {
  const file = `/usr/share/qflow/tech/${name}/${name}_stdcells.lef`;
  return [file, `shared:${path.relative(shared, file)}`, counts];
};

for (const [file, need, counts] of [
  fromShared('base/apr/sky130_fd_sc_hd.tlef', { layers: 11, vias: 25, viarules: 25, sites: 2 }),
  fromShared('libs/sky130hd/lef/sky130_fd_sc_hd_merged.lef', { macros: 437 }),
  fromDebian('osu018', { layers: 16, vias: 5, macros: 33 }),
  fromDebian('osu035', { layers: 12, vias: 3, macros: 40 }),
  fromDebian('osu050', { layers: 10, vias: 2, macros: 40 }),
]) {
  t.test(`agrees with sc-leflib on ${path.basename(file)}`, needs('python:sc_leflib', need), async (t) => {
    const output = path.join(new Project(t).root, 'lef.json');
    const code = 'import json, sys, sc_leflib; open(sys.argv[2], "w").write(json.dumps(sc_leflib.parse(sys.argv[1])))';
    execFileSync('python3', ['-c', code, file, output], { cwd: path.dirname(output), stdio: 'pipe' });
    const lef = parseLef(fs.readFileSync(file));
    for (const [section, count] of Object.entries(counts)) t.equal(Object.keys(lef[section]).length, count, section);
    const [ours, theirs] = [commonPart(lef), JSON.parse(fs.readFileSync(output, 'utf8'))].map(canonical);
    const first = ours.findIndex((line, at) => line !== theirs[at]);
    const around = (lines) => (first === -1 ? [] : lines.slice(Math.max(0, first - 10), first + 10));
    t.strictSame(around(ours), around(theirs));
    t.equal(ours.length, theirs.length);
  });
}
