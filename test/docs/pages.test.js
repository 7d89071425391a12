/** Checks every page without running a tool: its links, its YAML, its keypaths and its calls of sc. */
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { repository } from '../support/project.js';
import { callProblems, callsOf } from './command-lines.js';
import { pageNamed, pages, parsePage } from './markdown.js';
import { projectBlocksOf, yamlProblems } from './yaml-blocks.js';
import { product } from './product.js';

const { COMMANDS, fileTree, parseKeypath, stdlibFile } = product;

const exists = (file) => fs.existsSync(path.join(repository, file));

function linkProblems({ text }, page) {
  if (/^\w+:/.test(text)) return [];
  const [file, anchor] = decodeURI(text).split('#');
  const target = file === '' ? page.name : path.join(path.dirname(page.name), file);
  if (file !== '' && !exists(target)) return [`there is no ${target}`];
  const { anchors } = file === '' ? page : (pageNamed(target) ?? {});
  return anchor === undefined || anchors?.has(anchor) ? [] : [`${target} has no heading #${anchor}`];
}

/** Keypaths, standard modules and the repository's own files that a sentence names. */
function nameProblems({ text }) {
  if (/^(?:option|constraint|asic|fpga|tool|pdk|library|flowgraph|package\.source)(?:\.(?:[\w-]+|<\w+>))+$/.test(text))
    return /\.(?:json|yaml|ts|sdc)$/.test(text)
      ? []
      : (parseKeypath(text.replace(/\.<\w+>$/, ''), fileTree).problem ?? []);
  if (/^(?:flows|targets|pdks|libs|fpgas|checklists)\/\w+$/.test(text))
    return stdlibFile(text) ? [] : `there is no module ${text}`;
  const isOwnFile = /^(?:examples|stdlib|test|cli|schema|scripts|src\/\w+(?=\/)|bench)\/[\w./-]+$/.test(text);
  return isOwnFile && !exists(text) ? `there is no ${text}` : [];
}

async function problemsIn(page) {
  const found = [];
  // walkthroughs.test.js runs these. They build on each other, and may show a mistake on purpose.
  const isRun = ({ offset, language, file }) => offset > page.runNotes[0]?.offset && (file ?? language === 'console');
  const blocks = page.blocks.filter((block) => !isRun(block));
  const checks = [
    [page.links, linkProblems],
    [projectBlocksOf({ blocks }), yamlProblems],
    [callsOf({ ...page, blocks }), callProblems],
    [page.spans, nameProblems],
  ];
  for (const [items, check] of checks) {
    for (const item of items) found.push(...[await check(item, page)].flat().map((text) => `${item.place}: ${text}`));
  }
  return found;
}

for (const page of pages) {
  const problems = await problemsIn(page);
  if (problems.length === 0) t.pass(page.name);
  for (const problem of problems) t.fail(problem, { diagnostic: false });
}

t.test('each kind of mistake in a page is found', async (t) => {
  const lines = [
    '[a](gone.md), [b](language.md#gone), `option.timeuot`, `flows/gone` and `examples/gone`',
    '`sc build --dryrun`, `sc biuld`, `sc get desing` and `sc top.v -desing top`',
    ...['```yaml', 'design: d', 'optoin: {}', '```'],
    ...['```yaml', 'flowgraph: {fpgaflow: {apr: {with: {sead: 1}}}}', '```'],
    ...['```sh', 'cd chip && sc build --set option.parm.W=1', '```'],
  ];
  const expected = [
    /:1: there is no docs\/gone.md/,
    /:1: docs\/language.md has no heading #gone/,
    /:3: .*"optoin"/,
    /:7: .*"sead"/,
    /:10: .*"parm"/,
    /:2: .*"--dryrun"/,
    /:2: .*no command biuld/,
    /:2: .*"desing"/,
    /:2: .*-desing/,
    /:1: .*"timeuot"/,
    /:1: there is no module flows\/gone/,
    /:1: there is no examples\/gone/,
  ];
  const found = await problemsIn(parsePage('docs/wrong.md', lines.join('\n')));
  t.match(found, expected);
  t.equal(found.length, expected.length);
});

t.test('the README leads to every page', async (t) => {
  const linked = pageNamed('README.md').links.map(({ text }) => text.replace(/#.*/, ''));
  t.strictSame(
    pages.map(({ name }) => name).filter((name) => name.startsWith('docs/') && !linked.includes(name)),
    [],
  );
});

t.test('the page on commands has every command, and every option of sc build', async (t) => {
  const { text } = pageNamed('docs/commands.md');
  const options = Object.entries(COMMANDS.build.options).map(([name, { short }]) => [`--${name}`, `-${short} `]);
  const wanted = [...Object.keys(COMMANDS).map((name) => [`sc ${name}`]), ...options];
  t.strictSame(
    wanted.filter((spellings) => !spellings.some((spelling) => text.includes(`\`${spelling}`))),
    [],
  );
});

t.test("the README's project is the one that sc init writes", async (t) => {
  const dense = (text) => text.replace(/^\n/gm, '');
  const example = fs.readFileSync(path.join(repository, 'examples/blinky/project.sc.yaml'), 'utf8');
  t.equal(dense(projectBlocksOf(pageNamed('README.md'))[0].code), dense(example));
});
