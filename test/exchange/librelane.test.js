/** `sc import` on LibreLane configs. */
import t from 'tap';
import { Project } from '../support/project.js';
import { blocksOf, imported, pulse, withEmptyPdk } from './support.js';

t.test('the page shows what the import writes, and that compiles', async (t) => {
  const [config, expected] = blocksOf('from-librelane.md');
  const project = new Project(t, { ...pulse, 'config.yaml': config });
  const emptyPdk = withEmptyPdk(project);
  t.equal(imported(project, 'config.yaml').text, expected);
  t.match(project.sc('compile', ...emptyPdk), { status: 0, stderr: /^$/ });
  t.same(imported(project, 'config.yaml', '--pdk', 'gf180mcuD', '-o', 'gf.sc.yaml').document.clock, { clk: '40ns' });
  t.match(project.compile('gf.sc.yaml', ...emptyPdk).job0, {
    option: { stackup: '5LM_1TM_11K' },
    asic: { logiclib: ['gf180mcu_fd_sc_mcu7t5v0'] },
  });
});

t.test('references, constraints, pins and macros', async (t) => {
  const config = {
    '//': 'a comment',
    DESIGN_NAME: 'pulse',
    VERILOG_FILES: ['dir::../rtl/*.v', 'refg::$DESIGN_DIR/../tb/pulse_tb.v'],
    VERILOG_DEFINES: 'A B=2',
    CLOCK_PORT: 'clk',
    CLOCK_NET: 'ref::$CLOCK_PORT',
    CLOCK_PERIOD: 'expr::0.1 * 3 + 2 ** 3 ** 2 / (70 - 4 - 2)',
    PNR_SDC_FILE: 'dir::pnr.sdc',
    FP_SIZING: 'absolute',
    DIE_AREA: '0 0 200 100',
    FP_CORE_UTIL: 30,
    FP_PIN_ORDER_CFG: 'dir::pins.cfg',
    EXTRA_LEFS: ['pdk_dir::libs.ref/a.lef'],
    RUN_CTS: 0,
    GPL_CELL_PADDING: 4,
    MACROS: {
      ram: {
        gds: ['dir::ram.gds'],
        lef: ['dir::ram.lef'],
        lib: { '*': ['dir::ram.lib'] },
        spef: { '*': ['dir::ram.spef'] },
        instances: { 'core.ram': { location: [10, 20], orientation: 'FS' } },
      },
    },
    'pdk::sky130*': { 'scl::sky130_fd_sc_hd': { RT_MAX_LAYER: 'met4' }, 'scl::*_hs': { RT_MAX_LAYER: 'met3' } },
  };
  const project = new Project(
    t,
    {
      ...pulse,
      'old/config.json': `\ufeff${JSON.stringify(config, undefined, 2).replaceAll('\n', '\r\n')}`,
      'old/pnr.sdc':
        'create_clock -period $::env(CLOCK_PERIOD) [get_ports clk]\nset_load $::env(OUTPUT_CAP_LOAD) led\n',
      'old/pins.cfg': '#N\r\nclk\r\n$2\r\n#S\r\nle.*\r\ndata\\[.*\\]\r\n',
      ...Object.fromEntries(['gds', 'lef', 'lib'].map((view) => [`old/ram.${view}`, ''])),
    },
    { folder: 'my prøject' },
  );
  const { document, left } = imported(project, 'old/config.json');
  t.same(document, {
    design: 'pulse',
    use: ['targets/skywater130_demo'],
    input: ['rtl/*.v', 'tb/pulse_tb.v', 'old/pnr.sdc'],
    option: { define: ['A', 'B=2'], env: { CLOCK_PERIOD: 8.3 }, var: { openroad_maxlayer: 'met4' } },
    asic: { macrolib: ['ram'] },
    constraint: {
      outline: [
        [0, 0],
        [200, 100],
      ],
      pin: { clk: { side: 2, order: 1 }, data: { side: 4, order: 1 }, led: { side: 4, order: 2 } },
      component: { 'core.ram': { placement: [10, 20], rotation: 'MX' } },
    },
    flowgraph: { asicflow: { 'cts.clock_tree_synthesis': { skip: true }, 'place.global': { with: { padding: 2 } } } },
    library: {
      ram: { output: { '5M1LI': { lef: ['old/ram.lef'], gds: ['old/ram.gds'] }, typical: { nldm: ['old/ram.lib'] } } },
    },
  });
  for (const name of ['scl::*_hs', 'OUTPUT_CAP_LOAD', 'pin $2', 'MACROS.ram.spef', 'libs.ref/a.lef', 'FP_CORE_UTIL'])
    t.match(left, name);
  t.match(project.sc('compile', ...withEmptyPdk(project)), { status: 0 });
});

t.test('configs that are wrong', async (t) => {
  const project = new Project(t);
  for (const [config, message] of [
    ['CLOCK_PERIOD: expr::$LATER * 2\nLATER: 1', /config.yaml: CLOCK_PERIOD: .*\$LATER is not set before it/],
    ['CLOCK_PERIOD: expr::(1 + 2', /parenthesis is not closed/],
    ['PDK: asap9', /no PDK like "asap9"/],
    ['A: [', /config.yaml:\d+:\d+: /],
  ]) {
    project.write({ 'config.yaml': `DESIGN_NAME: a\n${config}\n` });
    t.match(project.sc('import', 'config.yaml'), { status: 2, stderr: message });
  }
});
