import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs } from '../../support/needs.js';
import { repository } from '../../support/project.js';
import { readGds, writeGds } from './gds.js';
import { acmeProject, def, INVERTER, output, readPng } from './support.js';

const klayout = needs('klayout');

t.test('screenshotflow merges, edits and converts a layout, then draws it in tiles', klayout, async (t) => {
  const project = acmeProject(
    t,
    `
    use: [flows/screenshotflow, ./acme.sc.yaml]
    input: [top.gds, more/metal fill.gds]
    flowgraph:
      screenshotflow:
        prepare:
          sources: [logo.gds]
          with:
            stream: oas
            operations:
              - merge metal fill.gds
              - add logo.gds
              - swap STUB INV
              - rename_cell INV GATE
              - convert_property 3/0 1 3/5
              - delete_layers 7/0
              - outline 9/0
              - rename core
              - add_top chip
              - write joined.gds
              - flatten
              - merge_shapes 3/0
              - rotate 180
              - write turned.gds
        screenshot: {with: {width: 100, xbins: 2, margin: 0, hide_layers: [9/0]}}
    `,
    {
      'top.gds': writeGds({
        INV: INVERTER,
        STUB: [{ layer: '7/0', box: [0, 0, 1, 1] }],
        top: [
          { of: 'INV', at: [0, 0] },
          { of: 'STUB', at: [1000, 0] },
          { layer: '3/0', box: [4000, 0, 6000, 2000], net: 'vdd' },
          { layer: '7/0', box: [0, 0, 9000, 9000] },
        ],
      }),
      'more/metal fill.gds': writeGds({ fill: [{ layer: '3/0', box: [6000, 0, 8000, 2000] }] }),
      'logo.gds': writeGds({ INV: INVERTER, logo: [{ of: 'INV', at: [-200, 2200] }] }),
    },
  );
  const built = project.build();
  t.equal(built.status, 0, built.output);
  t.equal(built.node.prepare.metrics.totalarea, 32);
  t.strictSame(readGds(output(project, 'prepare', 'joined.gds')), {
    chip: ['core at 0,0'],
    core: [
      '3/0 polygon 4000,0,6000,2000',
      '3/0 polygon 6000,0,8000,2000',
      '3/5 "vdd" at 5000,1000',
      '9/0 polygon 0,0,8000,4000',
      'GATE at 0,0',
      'GATE at 1000,0',
      'logo at 0,0',
    ],
    GATE: ['1/0 polygon 200,200,800,1800'],
    logo: ['GATE at -200,2200'],
  });
  t.strictSame(readGds(output(project, 'prepare', 'turned.gds')), {
    chip: [
      '1/0 polygon 6200,2200,6800,3800',
      '1/0 polygon 7200,2200,7800,3800',
      '1/0 polygon 7400,0,8000,1600',
      '3/0 polygon 0,2000,4000,4000',
      '3/5 "vdd" at 3000,3000',
      '9/0 polygon 0,0,8000,4000',
    ],
  });
  t.match(output(project, 'prepare', 'top.oas').toString('latin1'), /^%SEMI-OASIS/);
  const [left, right] = [0, 1].map((x) => readPng(output(project, 'screenshot', `top_X${x}_Y0.png`)));
  t.strictSame([left.width, left.height], [100, 100]);
  t.strictSame(
    [left.colourAt(0.5, 0.75), left.colourAt(0.5, 0.25), right.colourAt(0.625, 0.75), right.colourAt(0.25, 0.75)],
    ['00ff00', '181818', 'ff0000', '181818'],
  );
});

t.test('a wrong operation, setting or file is named', klayout, async (t) => {
  const steps = {
    'operations, with: {operations: [flaten]}': /no operation flaten.*flatten/,
    'operations, with: {operations: [rotate 45]}': /"rotate 45" must read: rotate \[90, 180 or 270\]/,
    'operations, with: {operations: [write ../x.gds]}': /must read: write <name>\.gds/,
    'operations, with: {operations: [merge fill.gds]}': /fill\.gds is not under input, in the step's sources/,
    'operations, with: {operations: [merge cut.gds]}, sources: [cut.gds]': /"merge cut\.gds": cut\.gds: .*end.of.file/i,
    'screenshot, with: {width: 0}': /width must be from 1 to 16384, not 0/,
  };
  const flow = Object.keys(steps).map((step, at) => `s${at}: {tool: klayout, task: ${step}}`);
  const layout = writeGds({ top: INVERTER });
  const project = acmeProject(t, `input: [top.gds]\nflowgraph: {main: {${flow}}}`, {
    'top.gds': layout,
    'cut.gds': layout.subarray(0, -30),
  });
  const { statuses, stderr } = project.build('--keep-going');
  t.strictSame(Object.values(statuses), Array(flow.length).fill('failed'));
  for (const message of Object.values(steps)) t.match(stderr, message);
});

t.test("the viewer's script draws a DEF's cells from their LEF", klayout, async (t) => {
  const kit = (name) => `../kit é/${name}`;
  const request = {
    layout: 'top.def',
    lefs: [kit('tech.lef'), kit('cells.lef')],
    map: 'all.map',
    display: kit('colours.lyp'),
    picture: { path: 'a {b}.png', width: 200, margin: 0 },
  };
  const project = acmeProject(t, '', {
    'top.def': def({ components: ['u1 SKETCH + PLACED ( 15000 4000 ) N'] }),
    'all.map': 'M1 LEFOBS 1 0\nDIEAREA ALL 9 0\n',
    'request.json': JSON.stringify(request),
  });
  const script = path.join(repository, 'dist/stdlib/tools/klayout/show.py');
  const { status, stdout } = spawnSync('klayout', ['-b', '-r', script, '-rd', 'request=request.json'], {
    cwd: project.root,
    env: { ...project.env, LC_ALL: 'C.UTF-8' },
    encoding: 'utf8',
  });
  t.equal(status, 0, stdout);
  const { colourAt } = readPng(fs.readFileSync(project.path('a {b}.png')));
  t.strictSame([colourAt(0.775, 0.5), colourAt(0.5, 0.3)], ['ff0000', '0000ff']);
});
