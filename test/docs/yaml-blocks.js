/** Compiles a page's YAML in this process, in a made-up folder where every file that it names exists. */
import path from 'node:path';
import { isMap, parseDocument } from 'yaml';
import { product } from './product.js';

const { compile, FileIndex, Observer, stdlibFolder } = product;

const ROOT = '/made-up/project';
const DESIGN = 'design: top\ninput: [rtl/top.v]\n';
const FPGA = `${DESIGN}use: [targets/fpgaflow_demo]\nfpga: {partname: ice40up5k-sg48}\n`;
const ASIC = `${DESIGN}use: [targets/skywater130_demo]\nclock: {clk: 10ns}\n`;

/** Other programs' files: a FuseSoC core, a LibreLane config and a GitHub workflow. */
const FOREIGN = /^(?:CAPI=2|DESIGN_NAME|on):/m;

function madeUpHost(page) {
  const real = new Observer(new FileIndex());
  const shown = new Map(page.blocks.flatMap(({ file, code }) => (file ? [[path.join(ROOT, file), code]] : [])));
  const isReal = (file) => file.startsWith(stdlibFolder);
  return {
    kindOf(file) {
      if (isReal(file)) return real.kindOf(file);
      if (path.basename(file).startsWith('.')) return undefined;
      return /\.[a-z]\w*$|\/Makefile$/i.test(file) ? 'file' : 'folder';
    },
    list: (folder) => (isReal(folder) ? real.list(folder) : []),
    read: (file, most) => (isReal(file) ? real.read(file, most) : Buffer.from(shown.get(file) ?? '')),
    realPath: (file) => file,
    isExecutable: () => true,
    env: (name) => `/made-up/${name}`,
    isInstalled: () => true,
  };
}

/** A warning counts too: it says that some of the text has no effect. */
function problemsOf(text, host) {
  const request = { file: `${ROOT}/project.sc.yaml`, text, cwd: ROOT, jobs: [], overrides: [] };
  try {
    const { project } = compile(request, host, ({ name }) => ({ folder: `/made-up/packages/${name}` }));
    return project.warnings.map(({ message }) => `warning: ${message}`);
  } catch (error) {
    return error.diagnostics?.map(({ message }) => message) ?? [error.stack];
  }
}

function mergeInto(base, fragment) {
  for (const pair of fragment.items) {
    const own = base.get(pair.key.value, true);
    if (isMap(own) && isMap(pair.value)) mergeInto(own, pair.value);
    else base.set(pair.key.value, pair.value);
  }
}

function joined(base, fragment) {
  const [document, more] = [base, fragment].map((text) => parseDocument(text, { schema: 'failsafe' }));
  if (more.contents) mergeInto(document.contents, more.contents);
  return document.toString();
}

const isWhole = ({ code }) => /^design:/m.test(code);

/** What a fragment may be part of: one of the page's projects, the nearest first, or a plain one. */
function basesFor(block, page) {
  const distance = ({ offset }) => (offset < block.offset ? block.offset - offset : offset);
  const own = projectBlocksOf(page).filter(isWhole);
  const flows = Object.keys(parseDocument(block.code).toJS()?.flowgraph ?? {});
  return [
    ...own.sort((a, b) => distance(a) - distance(b)).map(({ code }) => code),
    ...[FPGA, ASIC, DESIGN],
    ...flows.map((flow) => `${DESIGN}use: [flows/${flow}]\n`),
  ];
}

export function projectBlocksOf(page) {
  return page.blocks.filter(({ language, code }) => language === 'yaml' && !FOREIGN.test(code));
}

/** Empty when the block compiles: by itself when it sets `design`, and else as part of some project. */
export function yamlProblems(block, page) {
  const { errors, contents } = parseDocument(block.code);
  if (errors.length > 0) return errors.map(({ message }) => message);
  if (contents && !isMap(contents)) return ['it is no mapping'];
  const host = madeUpHost(page);
  if (isWhole(block)) return problemsOf(block.code, host);
  const attempts = [];
  for (const base of basesFor(block, page)) {
    const problems = problemsOf(joined(base, block.code), host);
    if (problems.length === 0) return [];
    attempts.push({ base, problems });
  }
  attempts.sort((a, b) => a.problems.length - b.problems.length);
  return attempts.find(({ base }) => problemsOf(base, host).length === 0).problems;
}
