import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { Project, repository } from '../support/project.js';
import { Editor } from './editor.js';
import { accepted, refused } from './forms.js';

const editor = await Editor.start(t);

// A colleague's clone: the same files in another place.
const original = new Project(t);
original.sc('init');
const clone = new Project(t, {}, { folder: 'my clône' });
fs.cpSync(original.root, clone.root, { recursive: true });
original.remove('sc.schema.json');
const { completions, hover, marks } = editor.in(clone);
const catalogue = JSON.parse(clone.sc('list', '--json').stdout);

const labels = (items) => items.map(({ label }) => label);
const inFlow = (flow, lines) => `flowgraph:\n  ${flow}:\n${lines.map((line) => `    ${line}`).join('\n')}`;
const FPGA = 'design: d\nuse: [targets/fpgaflow_demo]\n';
const PART = 'fpga: {partname: ice40up5k-sg48}\n';

t.test('completion', async (t) => {
  const modules = Object.values(catalogue).flatMap((entries) => entries.map(({ name }) => name));
  const places = {
    'a root': ['design: d\n‸', ['use', 'input', 'option', 'jobs', 'clock', 'flowgraph']],
    'a root that is begun': ['design: d\nopt‸', ['option']],
    'an option': ['option:\n  ‸', ['entrypoint', 'define', 'timeout']],
    "a keyword's choices": ['option:\n  loglevel: ‸', ['debug', 'quiet']],
    'a module': ['use: ‸', modules],
    'a module in a block list': ['use:\n  - ‸', modules],
    'a module in brackets': ['use: [flows/‸]', modules],
    'a module of a job': ['jobs:\n  sim:\n    use:\n      - ‸', ['flows/dvflow']],
    'a part': [
      'fpga:\n  partname: ‸',
      catalogue.parts.flatMap(({ parts }) => parts).filter((part) => !part.includes('*')),
    ],
    'a flow to select': ['option:\n  flow: ‸', ['fpgaflow', 'dvflow']],
    'a flow to change': ['flowgraph:\n  ‸', ['fpgaflow', 'dvflow', 'synflow']],
    'a step': [inFlow('fpgaflow', ['‸']), ['import', 'syn', 'apr', 'bitstream']],
    "a step's key": [inFlow('fpgaflow', ['apr:', '  ‸']), ['with', 'sweep', 'pick', 'require']],
    'a variable': [inFlow('fpgaflow', ['apr:', '  with:', '    ‸']), ['seed', 'allow_timing_failure']],
    'a variable in braces': [inFlow('fpgaflow', ['apr: {with: {se‸}}']), ['seed']],
    'a variable to sweep': [inFlow('dvflow', ['sim:', '  sweep:', '    ‸']), ['seed', 'test', 'plusargs']],
    "a variable's choices": [inFlow('fpgaflow', ['program:', '  with:', '    memory: ‸']), ['flash', 'sram']],
    'a metric to pick by': [inFlow('fpgaflow', ['apr:', '  pick:', '    max: ‸']), ['fmax', 'luts']],
    'a tool': [inFlow('mine', ['a:', '  tool: ‸']), ['yosys', 'nextpnr']],
    "the tool's task": [inFlow('mine', ['a:', '  tool: icarus', '  task: ‸']), ['compile', 'simulate']],
    "the task's variable": [
      inFlow('mine', ['a:', '  tool: icarus', '  task: compile', '  with:', '    ‸']),
      ['timescale'],
    ],
    'a tool to change': ['tool:\n  ‸', ['yosys', 'verilator']],
    'a task to change': ['tool:\n  yosys:\n    task:\n      ‸', ['syn_fpga', 'elaborate']],
    'a key in a matrix': [
      'jobs:\n  a:\n    matrix:\n      w:\n        w8:\n          option:\n            ‸',
      ['param'],
    ],
  };
  for (const [place, [text, expected]] of Object.entries(places)) {
    const offered = labels(await completions(text));
    t.strictSame(
      expected.filter((label) => !offered.includes(label)),
      [],
      place,
    );
  }
  const [[inStep], [inWith]] = [places["a step's key"], places['a variable']];
  t.notOk(labels(await completions(inWith)).includes('timescale'), "another task's variables are not offered");
  const keys = labels(await completions(inStep));
  t.equal(keys.length, new Set(keys).size, 'no key is offered twice');
  const option = (await completions('design: d\n‸')).find(({ label }) => label === 'option');
  t.match(option.insertText, /^option:\s*(\$1)?\s*$/, 'a mapping comes without its defaults typed out');
  const flow = (await completions('use:\n  - ‸')).find(({ label }) => label === 'flows/dvflow');
  t.match(flow.documentation, 'Compiles a bench once');
});

t.test('every step of every standard flow is offered, with a description', async (t) => {
  for (const { name, steps } of catalogue.flows.filter(
    (flow) => flow.steps.length > 0 && flow.uses.every((use) => !use.startsWith('flows/')),
  )) {
    const offered = (await completions(inFlow(path.basename(name), ['‸']))).filter((item) => item.documentation);
    t.strictSame(
      steps.filter((step) => !labels(offered).includes(step.name)),
      [],
      name,
    );
  }
});

t.test('hover', async (t) => {
  const places = [
    ['option:\n  time‸out: 2h', /Unit: s/],
    ['option:\n  logl‸evel: info', /Default: info/],
    ['clo‸ck: {clk: 12MHz}', /The clocks, by pin/],
    ['u‸se: [flows/dvflow]', /Modules to apply first/],
    ['use: [flows/dv‸flow]', /Compiles a bench once/],
    ['fpga:\n  part‸name: ice40up5k-sg48', /The device and package/],
    ['flowgraph:\n  fpga‸flow:\n    apr: {}', /From RTL to a bitstream/],
    [inFlow('fpgaflow', ['a‸pr: {skip: no}']), /Places and routes/],
    [inFlow('fpgaflow', ['apr: {with: {se‸ed: 2}}']), /Seeds the placer.*Default: 1/],
    [inFlow('mine', ['a: {tool: icarus, task: simulate, with: {wa‸ves: true}}']), /Writes every signal/],
    ['tool:\n  ica‸rus: {path: /opt}', /Simulates Verilog/],
  ];
  for (const [text, expected] of places) t.match(await hover(text), expected, text);
});

t.test('the examples and the templates have no marks', async (t) => {
  for (const folder of ['examples', 'templates']) {
    const names = fs.readdirSync(path.join(repository, folder), { recursive: true });
    for (const name of names.filter((file) => file.endsWith('.sc.yaml') && !file.includes('/build/')))
      t.strictSame(await marks(fs.readFileSync(path.join(repository, folder, name), 'utf8')), [], name);
  }
});

t.test("the language's forms", async (t) => {
  const all = (forms) => Promise.all(Object.entries(forms).map(async ([what, text]) => [what, await marks(text)]));
  for (const [what, found] of await all(accepted)) t.strictSame(found, [], `accepts ${what}`);
  for (const [what, found] of await all(refused)) t.ok(found.length > 0, `marks ${what}`);
});

t.test('the editor and the compiler agree on names', async (t) => {
  const apr = (keys) => `${FPGA}${PART}flowgraph: {fpgaflow: {apr: ${keys}}}`;
  const own = (step) => `design: d\nflowgraph: {f: {a: ${step}}}`;
  const TOOL = 'tool: {mine: {exe: cat, task: {t: {option: [x], variables: {seed: {type: str}}}}}}\n';
  /** Each text with what is marked in it. */
  const cases = [
    ['design: d\nuse: [flows/fpgaflw]', 'flows/fpgaflw', /Unknown module/],
    [`${FPGA}fpga: {partname: ice40up5k-sg84}`, 'ice40up5k-sg84', /Unknown FPGA part/],
    [`${FPGA}${PART}flowgraph: {fpgaflow: {par: {with: {seed: 2}}}}`, 'par', /not allowed/],
    [apr('{with: {sede: 2}}'), 'sede', /not allowed/],
    [apr('{with: {seed: high}}'), 'high', /a whole number/],
    [apr('{with: {seed: [1, 2]}}'), '[1, 2]', /too many/],
    [apr('{sweep: {seed: [1, two]}}'), 'two', /a whole number/],
    [
      `${FPGA}${PART}jobs: {a: {matrix: {m: {e: {flowgraph: {fpgaflow: {apr: {with: {sede: 1}}}}}}}}}`,
      'sede',
      /not allowed/,
    ],
    [own('{tool: yosis, task: elaborate}'), 'yosis', /Unknown tool/],
    [own('{tool: icarus, task: compil}'), 'compil', /compile, simulate/],
    [own('{tool: icarus, task: compile, with: {standard: 2000}}'), '2000', /Valid values/],
    [own('{tool: icarus, task: compile, run: make}'), 'make', /either run or tool/],
    [own('{tool: icarus, task: compile, with: {standard: 2005}}')],
    [own('{run: make, with: {anything: 1}}')],
    [`x-a: &a {seed: "0x10"}\n${apr('{with: {<<: *a, allow_timing_failure: yes}}')}`],
    [`${FPGA}fpga: {partname: ice40-mine, ice40-mine: {vendor: lattice}}`],
    ['design: d\nfpga: {partname: xc7a35t}'],
    [`${TOOL}${own('{tool: mine, with: {seed: high}}')}`],
    [`tool: {nextpnr: {task: {apr: {variables: {more: {}}}}}}\n${apr('{with: {more: 1}}')}`],
    [
      `${FPGA}${PART}flowgraph: {fpgaflow: {rom: {run: make}}}\njobs: {a: {flowgraph: {fpgaflow: {rom: {with: {n: 1}}}}}}`,
    ],
    [
      `design: d\nuse: flows/lintflow\nflowgraph: {lintflow: {lint: {run: make}}}\njobs: {a: {flowgraph: {lintflow: {lint: {with: {n: 1}}}}}}`,
    ],
    [`use: [./mine.sc.yaml]\n${own('{tool: mine}')}`],
  ];
  const project = new Project(t, { 'mine.sc.yaml': TOOL, 'a.v': '' });
  for (const [text, marked, message] of cases) {
    const found = await marks(text);
    t.strictSame(
      found.map(([place]) => place),
      marked ? [marked] : [],
      text,
      { found },
    );
    if (message) t.match(found[0]?.[1], message);
    project.write({ 'project.sc.yaml': `input: [a.v]\n${text}` });
    const { status, stderr } = project.sc('compile');
    t.equal(status, marked ? 2 : 0, 'so says the compiler', { stderr });
  }
});

t.test("sc schema adds the project's own tools and flows", async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': 'design: d\nuse: [./ip/rom.sc.yaml]\noption: {timout: 1}',
    'ip/rom.sc.yaml': `
      tool:
        mkrom:
          description: Makes memory images.
          exe: cat
          task:
            image:
              option: [x]
              variables: {width: {type: int, default: 8, description: Bits in a word.}}
      flowgraph: {romflow: {rom: {tool: mkrom, task: image}, pack.it: {run: make, input: rom}}}`,
  });
  const { status, stdout } = project.sc('schema', { cwd: 'ip' });
  t.equal(status, 0, 'a mistake in the project is no obstacle');
  const line = stdout.trim().split('\n').at(-1);
  t.equal(line, '# yaml-language-server: $schema=sc.schema.json');
  project.edit('project.sc.yaml', 'design', `${line}\ndesign`);
  t.equal(project.sc('schema').stdout, 'sc.schema.json is up to date.\n');
  t.equal(project.sc('schema', '--json').stdout, project.read('sc.schema.json'));
  t.notMatch(project.read('sc.schema.json'), project.scratch, 'it holds no path of this machine');

  const own = editor.in(project);
  t.ok(labels(await own.completions('flowgraph:\n  ‸')).includes('romflow'));
  t.strictSame(labels(await own.completions(inFlow('romflow', ['‸']))), ['rom', 'pack.it']);
  t.ok(labels(await own.completions(inFlow('f', ['a:', '  tool: ‸']))).includes('mkrom'));
  t.match(await own.hover(inFlow('romflow', ['rom: {with: {wi‸dth: 4}}'])), 'Bits in a word.');
  const using = (keys) => `design: d\nuse: [./ip/rom.sc.yaml]\n${inFlow('romflow', [`rom: {with: ${keys}}`])}`;
  t.strictSame(await own.marks(using('{width: 4}')), []);
  t.match(await own.marks(using('{widht: 4}')), [['widht']]);

  project.write({ 'other.json': '{}' });
  t.match(project.sc('schema', '-o', 'other.json'), { status: 2, stderr: 'other.json was not written by sc schema' });
  project.write({ 'project.sc.yaml': 'design: [' });
  t.match(project.sc('schema'), { status: 2, stderr: /^project.sc.yaml:1:/ });
});
