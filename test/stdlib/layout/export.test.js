import t from 'tap';
import { needs } from '../../support/needs.js';
import { readGds, writeGds } from './gds.js';
import { acmeProject, def, INVERTER, macro, output, readPng } from './support.js';

const klayout = needs('klayout');
const EXPORT = `
  use: [./acme.sc.yaml]
  input: [top.def]
  flowgraph: {main: {gds: {tool: klayout, task: export, with: {width: 208, hide_layers: [die]}}}}
  `;

t.test(
  'a DEF, its cells and a macro become one GDS and a picture, the same wherever they are built',
  klayout,
  async (t) => {
    const settings = `${EXPORT}asic: {macrolib: [block]}\n  library: {block: {output: {2M: {lef: [block.lef], gds: [block.gds]}}}}`;
    const layout = def({
      components: ['u1 BUF + PLACED ( 3000 1000 ) FS', 'u2 BLOCK + FIXED ( 12000 2000 ) N'],
      more: 'BLOCKAGES 1 ;\n- LAYER M2 RECT ( 0 0 ) ( 500 500 ) ;\nEND BLOCKAGES',
    });
    const files = {
      'top.def': layout,
      'block.lef': `${macro('BLOCK', 6, 6)}END LIBRARY\n`,
      // On a coarser grid, with the library's inverter and a buffer that only shares the library's name.
      'block.gds': writeGds(
        {
          INV: INVERTER.map(({ layer, box }) => ({ layer, box: box.map((value) => value / 10) })),
          BUF: [{ layer: '1/0', box: [0, 0, 50, 50] }],
          BLOCK: [
            { of: 'INV', at: [100, 0] },
            { of: 'BUF', at: [300, 0] },
            { layer: '3/0', box: [0, 300, 600, 600] },
          ],
        },
        0.01,
      ),
    };
    const project = acmeProject(t, settings, files);
    const built = project.build();
    t.equal(built.status, 0, built.output);
    t.match(built.node.gds.metrics, { totalarea: 200, errors: 0, warnings: 0 });
    t.strictSame(readGds(output(project, 'gds', 'top.gds')), {
      top: [
        '1/0 path 5000,7000,9000,7000',
        '3/0 path 5000,7000,5000,9000',
        '3/0 polygon 4900,8900,5100,9100',
        '3/5 "a" at 5000,9000',
        '9/0 polygon 0,0,20000,10000',
        'BLOCK at 12000,2000',
        'BUF at 3000,3000 mirrored',
        'INV at 1000,1000',
        'VIA_V12 at 5000,7000',
      ],
      VIA_V12: ['1/0', '2/0', '3/0'].map((layer) => `${layer} polygon -100,-100,100,100`),
      INV: ['1/0 polygon 200,200,800,1800'],
      BUF: ['1/0 polygon 200,200,1800,1800'],
      BUF$1: ['1/0 polygon 0,0,500,500'],
      BLOCK: ['3/0 polygon 0,3000,6000,6000', 'BUF$1 at 3000,0', 'INV at 1000,0'],
    });
    const { width, height, colourAt } = readPng(output(project, 'gds', 'top.png'));
    t.strictSame([width, height], [208, 108]);
    t.strictSame(
      [colourAt(0.21, 0.22), colourAt(0.75, 0.65), colourAt(0.4, 0.4)],
      ['ff0000', '00ff00', '181818'],
      "layers have the PDK's colours, and the hidden one is not drawn",
    );

    project.write({ '../kit é/rules.drc': '# changed', '../kit é/cells.lib': '/* changed */' });
    t.strictSame(project.build().statuses, { gds: 'fresh' }, 'files that the export has no use for do not rerun it');

    const windows = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const other = acmeProject(
      t,
      settings,
      { ...files, 'top.def': windows(layout), 'block.lef': windows(files['block.lef']) },
      'b',
    );
    t.strictSame(other.build().statuses, { gds: 'ran' });
    for (const name of ['top.gds', 'top.png'])
      t.ok(output(other, 'gds', name).equals(output(project, 'gds', name)), name);
  },
);

t.test('nothing is dropped without a word', klayout, async (t) => {
  const project = acmeProject(
    t,
    `
    use: [./acme.sc.yaml]
    flowgraph: {main: {gds: {tool: klayout, task: export, with: {screenshot: false}}}}
    jobs:
      unmapped: {input: [unmapped.def]}
      unplaced: {input: [unplaced.def]}
      unknown: {input: [unknown.def]}
      none: {}
    `,
    {
      'unmapped.def': def({ more: 'FILLS 1 ;\n- LAYER M2 RECT ( 0 0 ) ( 500 500 ) ;\nEND FILLS' }),
      'unplaced.def': def({ components: ['u1 BUF + UNPLACED'] }),
      'unknown.def': def({ components: ['u1 NAND + PLACED ( 0 0 ) N'] }),
    },
  );
  const { statuses, stderr } = project.build('--keep-going');
  t.strictSame(Object.values(statuses), Array(4).fill('failed'));
  t.match(stderr, /The layer M2 has no GDS number for FILL\. Add it to the map under pdk\.acme\.layermap/);
  t.match(stderr, /unplaced\.def: 1 of its components have no place, such as u1/);
  t.match(stderr, /\sunknown\.def:7: .*NAND/);
  t.match(stderr, /there is no layout: add a \.def file to input/);
});

t.test(
  'asictopflow gives a netlist and a GDS, and fails on a cell without a layout unless allowed',
  klayout,
  async (t) => {
    const project = acmeProject(t, 'use: [flows/asictopflow, ./acme.sc.yaml]\ninput: [top.v, top.def]', {
      'top.v': 'module top(input a, output y); INV u0(.A(a), .Y(y)); endmodule\n',
      'top.def': def({ components: ['u1 SKETCH + PLACED ( 3000 1000 ) N'] }),
    });
    const failed = project.build('--keep-going');
    t.strictSame(failed.statuses, { import: 'ran', syn: 'ran', export: 'failed' });
    t.match(failed.stderr, /These cells have no layout: SKETCH\..*allow_missing_cells/s);
    const allowed = project.build('--set', 'flowgraph.asictopflow.export.with.allow_missing_cells=true');
    t.equal(allowed.status, 0, allowed.output);
    t.strictSame(allowed.ran, []);
    t.match(output(project, 'syn', 'top.vg').toString(), /INV u0/);
    t.ok(readGds(output(project, 'export', 'top.gds')).top.includes('INV at 1000,1000'));
  },
);
