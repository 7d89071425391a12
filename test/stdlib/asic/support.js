/** Small sky130 projects. Their Liberty files hold few cells, since each step reads them all. */
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { shared } from '../../support/needs.js';
import { dedent, Project, repository } from '../../support/project.js';

export const STEPS = [
  ...['init', 'macro_placement', 'tapcell', 'power_grid', 'pin_placement'].map((name) => `floorplan.${name}`),
  ...['global', 'repair_design', 'detailed'].map((name) => `place.${name}`),
  ...['clock_tree_synthesis', 'repair_timing', 'fillcell'].map((name) => `cts.${name}`),
  ...['global', 'antenna_repair', 'detailed'].map((name) => `route.${name}`),
  'dfm.metal_fill',
  'write.views',
];

export const from = (step) => STEPS.slice(STEPS.indexOf(step));

const KEPT =
  /^cell \("sky130_fd_sc_hd__(buf_[124]|inv_[12]|(nand2|nor2|xor2|xnor2|mux2|dfxtp|conb|dlygate4sd.)_1|clkbuf_\d+|diode_2)"/;

/** Makes the folder `pdk` beside the project, and gives the lines that use it. */
export function addSmallPdk(project) {
  const source = path.join(shared, 'pdks/lambdapdk');
  for (const name of fs.readdirSync(source, { recursive: true })) {
    const [file, copy] = [path.join(source, name), path.join(project.scratch, 'pdk', name)];
    if (!fs.statSync(file).isFile()) continue;
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    if (!name.endsWith('.lib.gz')) {
      fs.symlinkSync(file, copy);
      continue;
    }
    const [head, ...cells] = String(gunzipSync(fs.readFileSync(file)))
      .replace(/\}\s*$/, '')
      .split(/(?=\bcell \(")/);
    fs.writeFileSync(copy, gzipSync([head, ...cells.filter((cell) => KEPT.test(cell)), '}\n'].join('')));
  }
  // The time to build a clock tree grows steeply with the choice of buffers.
  return `package: {source: {lambdapdk: {path: ../pdk}}}
asic: {cells: {dontuse: ['*clkbuf_8', '*clkbuf_16']}}
`;
}

const COUNTER = `
  module count (input clk, input clear, input [1:0] step, output reg [3:0] total, output one);
    always @(posedge clk) total <= clear ? 4'd0 : total + step;
    assign one = 1'b1;
  endmodule
  `;

/** The design `count`, without `write.gds`, and by default in one scenario. */
export function oneCornerProject(t, settings, files = {}) {
  const project = new Project(t, { 'count.v': COUNTER, ...files }, { folder: 'my chip ü' });
  project.write({
    'base.sc.yaml': `
      use: [pdks/skywater130, libs/sky130hd, flows/asicflow]
      input: [count.v]
      constraint: {density: 40, coremargin: 2, timing: {typical: {libcorner: typical}}}
      flowgraph: {asicflow: {write.gds: {skip: true}}}
      `,
    'project.sc.yaml': `design: count\nuse: [./base.sc.yaml]\n${addSmallPdk(project)}${dedent(settings)}\n`,
  });
  return project;
}

export function exampleProject(t, name) {
  const project = new Project(t, {}, { folder: 'puce à côté' });
  const example = path.join(repository, 'examples', name);
  fs.cpSync(example, project.root, { recursive: true, filter: (file) => file !== path.join(example, 'build') });
  return project;
}

/** The arguments that set a step's variable. */
export const withOn = (step, name, value) => ['--set', `flowgraph,asicflow,${step},with,${name}=${value}`];

/** Puts stand-in.tcl in OpenROAD's place. Gives the folder with its own copy of the recorded reports. */
export function useStandIn(project) {
  const here = path.join(repository, 'test/stdlib/asic');
  const recorded = path.join(project.scratch, 'recorded');
  fs.cpSync(path.join(here, 'recorded'), recorded, { recursive: true });
  project.write({ 'bin/openroad': fs.readFileSync(path.join(here, 'stand-in.tcl')) });
  Object.assign(project.env, { RECORDED: recorded, PATH: `${project.path('bin')}:${project.env.PATH}` });
  return recorded;
}
