/** Finds the keywords that change what a standard tool is given, by planning each node with other values. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { namesAt, valueAt } from '../../../src/compiler/project.ts';
import { keywordAt, nameOf, sampleOf, stdlibFlows } from './support.js';

export const DRIVER_FILES = {
  'top.v': 'module top; `include "a.vh"\n sub u (); initial $readmemh("a.txt", m); endmodule',
  'first.sv': '',
  'include/a.vh': '',
  'modules/sub.vl': '',
  ...Object.fromEntries(['gds', 'vg', 'lib', 'lef', 'drc'].map((ending) => [`a.${ending}`, ''])),
};

const byStack = (value) => ({ M: value });

/** A made-up process and design. Only what leads a driver on to further keywords has to be set. */
const DESIGN = {
  design: 'top',
  input: { rtl: { verilog: ['top.v'], systemverilog: ['first.sv'] }, layout: { gds: ['a.gds'] } },
  clock: { clk: '10ns' },
  option: {
    ...{ pdk: 'p', stackup: 'M', idir: ['include'], ydir: ['modules'], libext: ['vl'], param: { W: 1 } },
    ...{ sourceorder: ['first.sv'], dir: { data: ['samples'] }, file: { data: ['sample.txt'] } },
  },
  asic: { logiclib: ['cells'] },
  library: {
    cells: {
      output: { typical: { nldm: ['a.lib'] }, M: { lef: ['a.lef'] } },
      asic: { libarch: 'core', site: { core: ['unit'] }, cells: { filler: ['fill'], clkbuf: ['buf'], tap: ['tap'] } },
    },
  },
  constraint: {
    ...{ density: 40, coremargin: 2, timing: { typical: { libcorner: ['typical'] } } },
    ...{
      component: { u: { placement: [1, 1] } },
      pin: { clk: { side: 1 }, reset: { side: 1, order: 5, width: 1, length: 2 } },
      net: { clk: { minlayer: 'm1' } },
    },
  },
  pdk: {
    p: {
      stackup: ['M'],
      ...{ minlayer: byStack('m1'), maxlayer: byStack('m3') },
      aprtech: { openroad: byStack({ core: { lef: ['a.lef'] } }) },
      layermap: { klayout: { def: { gds: byStack(['sample.txt']) } } },
      pexmodel: { 'openroad-openrcx': byStack({ typical: ['sample.txt'] }) },
      drc: { runset: { magic: byStack({ basic: ['sample.txt'] }), klayout: byStack({ basic: ['a.drc'] }) } },
      lvs: { runset: { netgen: byStack({ basic: ['sample.txt'] }) } },
      fill: { runset: { openroad: byStack({ basic: ['sample.txt'] }) } },
      var: {
        openroad: Object.fromEntries(
          ['pin_layer_horizontal', 'pin_layer_vertical', 'rclayer_signal'].map((key) => [key, byStack(['m2'])]),
        ),
      },
    },
  },
};

/** What flows need beside the design to come to further keywords. */
const VARIANTS = [
  { use: ['flows/asicflow'], flowgraph: { asicflow: { 'dfm.metal_fill': { with: { add_fill: true } } } } },
  { use: ['targets/fpgaflow_demo'], fpga: { partname: 'ice40up5k-sg48' } },
  { use: ['flows/fpgaflow'], fpga: { partname: 'own', own: { lutsize: 4, file: { archfile: ['sample.txt'] } } } },
  { use: ['flows/signoffflow'], input: { ...DESIGN.input, netlist: { verilog: ['a.vg'] } } },
];

/** All that the driver asks for and returns, as text. `change` may give another value for a keypath. */
function planOf(driver, { root, tree, task, upstream }, change) {
  const given = [];
  const note = (...what) => void given.push(what);
  const get = (...keypath) => change(keypath, valueAt(task.set, ...keypath) ?? valueAt(tree, ...keypath));
  const statsOf = (file) => fs.statSync(path.resolve(root, file), { throwIfNoEntry: false });
  const stagedPath = (file) => `inputs/${file}`;
  const variables = Object.entries(task.readings ?? {}).map(([name, { value }]) => [name.replace('with.', ''), value]);
  const context = {
    ...{ design: tree.design, tool: { runtime: 'native' }, options: [], threads: '1', sources: [], upstream },
    get top() {
      return get('option', 'entrypoint') ?? tree.design;
    },
    variables: Object.fromEntries(variables),
    ...{ get, peek: get, keys: (...keypath) => namesAt(tree, ...keypath), takeScripts: () => ({ pre: [], post: [] }) },
    resolve: (folder, name) => path.join(folder, name),
    kindOf: (file) => statsOf(file) && (statsOf(file).isFile() ? 'file' : 'folder'),
    list: (folder) => fs.readdirSync(path.resolve(root, folder)),
    read: (file) => fs.readFileSync(path.resolve(root, file)),
    readUpstream: () => Buffer.from(''),
    ...{ stagedPath, alias: note, write: note },
    stage: (file, options) => note(file, options) ?? options?.at ?? stagedPath(file),
  };
  try {
    // `data` reaches only the report, where a driver may do no more than warn that it ignores a keyword.
    const { commands, env } = driver.plan(context);
    note(commands, env);
  } catch (error) {
    note(error.message);
  }
  return JSON.stringify(given);
}

function* keywordsOf(driver, node, isKnown) {
  const asked = new Map();
  const usual = planOf(driver, node, (keypath, value) => (asked.set(keypath.join(), keypath), value));
  for (const [id, keypath] of asked) {
    const keyword = keywordAt(keypath);
    if (!keyword || isKnown(keyword)) continue;
    const changes = (other) => planOf(driver, node, (each, value) => (each.join() === id ? other : value)) !== usual;
    if (changes(undefined) || changes(sampleOf(keyword.type))) yield keyword;
  }
}

/** Adds to `evidence`, by keyword, the first task that it changes. */
export async function findDriverEvidence(compile, evidence) {
  const plain = stdlibFlows().flatMap((flow) => {
    try {
      return compile({ ...DESIGN, use: [`flows/${flow}`] });
    } catch (error) {
      // A flow that lacks a setting gives no evidence, which fails the test if it alone reads a keyword.
      if (!error.diagnostics) throw error;
      return [];
    }
  });
  for (const project of [...VARIANTS.map((variant) => compile({ ...DESIGN, ...variant })), ...plain]) {
    const { root, nodes, details } = project;
    for (const [place, task] of details.tasks.entries()) {
      const found = (keyword) => evidence.set(nameOf(keyword), `${task.tool} ${task.task}`);
      const declared = Object.entries(task.readings ?? {}).map(([name, each]) => each.keypath ?? name.split('.'));
      declared.flatMap((keypath) => keywordAt(keypath) ?? []).forEach(found);
      const driver = task.driver && (await import(pathToFileURL(path.resolve(root, task.driver)))).default[task.task];
      if (!driver) continue;
      const outputs = nodes[place].inputs.flatMap((input) => details.tasks[input].outputs ?? []);
      const node = { root, task, tree: details.trees[0], upstream: outputs.map((name) => `inputs/${name}`) };
      for (const keyword of keywordsOf(driver, node, (each) => evidence.has(nameOf(each)))) found(keyword);
    }
  }
}
