/** The private PDK that docs/pdks.md describes, with toy data. KLayout takes seconds to start, so tests run it sparingly. */
import fs from 'node:fs';
import path from 'node:path';
import { inflateSync } from 'node:zlib';
import { dedent, Project, repository } from '../../support/project.js';
import { gates } from '../synthesis/support.js';
import { writeGds } from './gds.js';

const page = fs.readFileSync(path.join(repository, 'docs/pdks.md'), 'utf8');

const metal = (name, direction) =>
  `LAYER ${name}\n TYPE ROUTING ; DIRECTION ${direction} ; PITCH 0.5 ; WIDTH 0.2 ; SPACING 0.2 ;\nEND ${name}\n`;

export const macro = (name, width, height) =>
  `MACRO ${name}\n CLASS CORE ; SIZE ${width} BY ${height} ;\n OBS LAYER M1 ; RECT 0 0 ${width} ${height} ; END\nEND ${name}\n`;

const colour = (name, source, rgb) =>
  `<properties><name>${name}</name><source>${source}@1</source><fill-color>${rgb}</fill-color>` +
  `<frame-color>${rgb}</frame-color><dither-pattern>I0</dither-pattern><visible>true</visible></properties>`;

export const INVERTER = [{ layer: '1/0', box: [200, 200, 800, 1800] }];

const PDK = {
  'tech.lef': [
    'VERSION 5.8 ;\nUNITS DATABASE MICRONS 1000 ; END UNITS\n',
    metal('M1', 'HORIZONTAL'),
    'LAYER V1\n TYPE CUT ;\nEND V1\n',
    metal('M2', 'VERTICAL'),
    `VIA V12 DEFAULT\n${['M1', 'V1', 'M2'].map((layer) => ` LAYER ${layer} ; RECT -0.1 -0.1 0.1 0.1 ;\n`).join('')}END V12\n`,
    'END LIBRARY\n',
  ].join(''),
  'cells.lef': `${macro('INV', 1, 2)}${macro('BUF', 2, 2)}${macro('SKETCH', 1, 2)}END LIBRARY\n`,
  'cells.gds': writeGds({ INV: INVERTER, BUF: [{ layer: '1/0', box: [200, 200, 1800, 1800] }] }),
  'cells.lib': gates(1),
  'typical.rules': '',
  'layers.map': 'M1 NET,SPNET,VIA,PIN 1 0\nV1 VIA 2 0\nM2 NET,SPNET,VIA,PIN 3 0\nNAME M2/PIN 3 5\nDIEAREA ALL 9 0\n',
  'colours.lyp': `<layer-properties>${colour('die - 9/0', '9/0', '#0000ff')}${colour('M1', '1/0', '#ff0000')}${colour('M2', '3/0', '#00ff00')}</layer-properties>`,
  'rules.drc': `
    source($input, $topcell)
    report("acme", $report)
    input(1, 0).space(0.2).output("M1.space", "M1 must be 0.2 um apart")
    input(3, 0).space(0.2).output("M2.space", "M2 must be 0.2 um apart")
    input(3, 0).width(0.2).output("M2.width", "M2 must be 0.2 um wide")
    `,
};

/** A die of 20 by 10 um, with a pin, a wire over two layers and an inverter. */
export function def({ components = [], wires = [], more = '' } = {}) {
  const all = ['u0 INV + PLACED ( 1000 1000 ) N', ...components];
  return [
    'VERSION 5.8 ;',
    'DESIGN top ;',
    'UNITS DISTANCE MICRONS 1000 ;',
    'DIEAREA ( 0 0 ) ( 20000 10000 ) ;',
    `COMPONENTS ${all.length} ;`,
    ...all.map((each) => `- ${each} ;`),
    'END COMPONENTS',
    'PINS 1 ;',
    '- a + NET a + DIRECTION INPUT + LAYER M2 ( -100 -100 ) ( 100 100 ) + PLACED ( 5000 9000 ) N ;',
    'END PINS',
    more,
    `NETS ${1 + wires.length} ;`,
    '- a ( PIN a ) + ROUTED M2 ( 5000 9000 ) ( * 7000 ) V12 NEW M1 ( 5000 7000 ) ( 9000 * ) ;',
    ...wires.map((wire, at) => `- n${at} + ROUTED ${wire} ;`),
    'END NETS',
    'END DESIGN\n',
  ].join('\n');
}

export function acmeProject(t, settings, files, folder = 'my chip ü') {
  const project = new Project(
    t,
    {
      'project.sc.yaml': `design: top\n${dedent(settings)}\n`,
      'acme.sc.yaml': /```yaml\n(# acme\.sc\.yaml\n.*?)```/s.exec(page)[1],
      ...Object.fromEntries(Object.entries(PDK).map(([name, content]) => [`../kit é/${name}`, content])),
      ...files,
    },
    { folder },
  );
  project.env.ACME_PDK = project.path('../kit é');
  return project;
}

export const output = (project, step, name, job = 'job0') =>
  fs.readFileSync(project.path(`build/top/${job}/${step}/0/outputs/${name}`));

function predicted(filter, left, above, corner) {
  const [nearest] = [left, above, corner].sort(
    (one, other) => Math.abs(left + above - corner - one) - Math.abs(left + above - corner - other),
  );
  return [0, left, above, (left + above) >> 1, nearest][filter];
}

/** The size of an 8-bit RGB or RGBA picture, and its colour at a fraction of the way from the lower left. */
export function readPng(bytes) {
  const [width, height, depth] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20), bytes[25] === 6 ? 4 : 3];
  const chunks = [];
  for (let at = 8; at < bytes.length; at += 12 + bytes.readUInt32BE(at))
    if (bytes.toString('latin1', at + 4, at + 8) === 'IDAT')
      chunks.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
  const data = inflateSync(Buffer.concat(chunks));
  const stride = 1 + width * depth;
  const byte = (x, y) => (x < 0 || y < 0 ? 0 : data[y * stride + 1 + x]);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width * depth; x++)
      data[y * stride + 1 + x] += predicted(
        data[y * stride],
        byte(x - depth, y),
        byte(x, y - 1),
        byte(x - depth, y - 1),
      );
  const colourAt = (across, up) => {
    const start = Math.floor((1 - up) * height) * stride + 1 + Math.floor(across * width) * depth;
    return data.toString('hex', start, start + 3);
  };
  return { width, height, colourAt };
}
