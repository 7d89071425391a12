/** Finds the keywords that sc itself acts on, by leaving each out of a project in turn. */
import { nameOf, omissions } from './support.js';

const file = ['sample.txt'];

/** Sets, to other than its default, each keyword that decides what runs, where and how. */
export const ENGINE_PROJECT = {
  design: 'top',
  package: { source: { ip: { path: 'samples' } } },
  library: { old: { input: { rtl: { verilog: file } } }, new: { option: { define: ['A'] } } },
  option: {
    ...{ flow: 'main', from: ['b'], to: ['best'], prune: [['pruned', '0']], clean: true, breakpoint: true },
    ...{ builddir: 'out', jobname: 'mine', jobincr: true, cachedir: 'cache', history: { builds: 3, size: 5 } },
    ...{ env: { A: 'a' }, timeout: 5, nice: 5, continue: true, novercheck: false, track: true, remote: true },
    ...{ loglevel: 'debug', quiet: true, library: ['old'], swaplibrary: { old: 'new' } },
    scheduler: {
      ...{ name: 'slurm', maxnodes: 2, memory: 5, queue: 'q', defer: 'now', options: ['-x'] },
      ...{ msgevent: ['end'], msgcontact: ['a@example.com'] },
    },
  },
  tool: {
    own: {
      ...{
        exe: 'own',
        aliases: ['other'],
        path: 'samples',
        helpers: ['helper'],
        install: 'Ask.',
        caution: 'Mind.',
        format: 'json',
      },
      ...{ vswitch: ['-v'], vregex: '(.)', version: ['>=1'], licenseserver: { A_LICENSE: ['1@a'] } },
      ...{ runtime: 'native', embedded: { package: 'own', command: 'inner' }, driver: 'sample.txt' },
      task: {
        first: {
          ...{
            option: ['${{ option.library }}'],
            script: file,
            prescript: file,
            postscript: file,
            refdir: ['samples'],
          },
          ...{ sources: ['pkg://ip/a.txt'], programs: ['make'], output: ['a.txt'], env: { B: 'b' }, threads: 2 },
          ...{ var: { a: ['1'] }, file: { b: file }, dir: { c: ['samples'] } },
          ...{ regex: { errors: ['x'] }, report: { errors: ['a.rpt'] }, warningoff: ['y'] },
          ...{ stdout: { destination: 'output', suffix: 'a' }, stderr: { destination: 'output', suffix: 'b' } },
        },
        second: {
          option: ['-b'],
          variables: { n: { type: 'int', default: ['1'] }, lax: { type: 'bool', default: ['true'], waiver: true } },
        },
      },
    },
  },
  flowgraph: {
    main: {
      a: { 0: { tool: 'own', task: 'first' } },
      b: {
        0: {
          tool: 'own',
          task: 'second',
          input: [['a', '0']],
          args: ['-c'],
          goal: { errors: 0 },
          weight: { cells: 1 },
        },
      },
      pruned: { 0: { tool: 'own', task: 'second', input: [['a', '0']] } },
      best: {
        0: {
          tool: 'builtin',
          task: 'minimum',
          input: [
            ['b', '0'],
            ['pruned', '0'],
          ],
        },
      },
      last: { 0: { tool: 'builtin', task: 'nop', input: [['best', '0']] } },
    },
    other: { a: { 0: { tool: 'builtin', task: 'nop' } } },
  },
};

const withTask = (task, rest = {}) => ({
  design: 'top',
  tool: { own: { exe: 'own', vswitch: ['-v'], version: ['>=1'], task: { only: task } } },
  flowgraph: { main: { a: { tool: 'own', task: 'only' } } },
  ...rest,
});

/** These hide the effect of another keyword, or have theirs by refusing a project. */
const FURTHER_PROJECTS = [
  withTask({ require: ['design'] }, { option: { novercheck: true, strict: true, scheduler: { cores: 2 } } }),
  { design: 'top', use: ['flows/fpgaflow'], fpga: { partname: 'own', own: { vendor: 'xilinx' } } },
  withTask({ input: ['a.txt'] }),
  withTask({ variables: { n: { choices: ['a'] } }, var: { n: ['b'] } }),
  withTask({ sources: ['pkg://ip/a'] }, { package: { source: { ip: { path: 'a.git', ref: 'no ref' } } } }),
];

/** All that the executor is told to do. The keyword trees are left out, since they hold whatever is set. */
export function ordersOf(compile, tree) {
  try {
    const { jobs, nodes, tools, details } = compile(tree);
    return JSON.stringify([jobs, nodes, tools, details.tasks.map((task) => ({ ...task, set: undefined }))]);
  } catch (error) {
    if (!error.diagnostics) throw error;
    return `refused: ${error.message}`;
  }
}

function compare(tree, observe, evidence, source) {
  const usual = observe(tree);
  for (const { keyword, without } of omissions(tree))
    if (!evidence.has(nameOf(keyword)) && observe(without) !== usual) evidence.set(nameOf(keyword), source);
}

export function findCompilerEvidence(compile, evidence) {
  for (const tree of [ENGINE_PROJECT, ...FURTHER_PROJECTS])
    compare(tree, (each) => ordersOf(compile, each), evidence, 'the compiler');
}

const withViewer = (viewer, option) => ({ option: { viewer: { own: { extensions: ['txt'], ...viewer } }, ...option } });
const ITEM = { criteria: ['exetime < 0'], task: [['.', 'a', '0']], waiver: { exetime: file }, report: file, ok: false };

/** The keywords that one command reads for itself. */
const COMMANDS = [
  [['check', '--json'], { checklist: { own: { item: ITEM } } }],
  [['show', 'sample.txt'], withViewer({ exe: 'absent', install: 'Ask.', open: 'true' })],
  [['show', 'sample.txt'], withViewer({ open: 'true' }, { nodisplay: true })],
  [['show', 'sample.txt', '--screenshot', 'a.png'], withViewer({ screenshot: 'false' })],
  // The file names no server.
  [['build'], { option: { remote: true, credentials: 'sample.txt' } }],
];

export function findCommandEvidence(project, evidence) {
  const run = (args, tree) => {
    const flowgraph = { main: { a: { run: 'true' } } };
    project.write({ 'project.sc.yaml': JSON.stringify({ design: 'top', flowgraph, ...tree }) });
    return project.sc(...args, { env: { DISPLAY: 'none' } }).output;
  };
  run(['build'], {});
  for (const [args, tree] of COMMANDS) compare(tree, (each) => run(args, each), evidence, `sc ${args[0]}`);
}
