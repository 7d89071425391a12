/** Holds each keyword's class in schema/effects.ts against what setting the keyword does. */
import t from 'tap';
import { effectOf } from '../../schema/effects.ts';
import { allKeywords } from '../../schema/language.ts';
import { Project } from '../support/project.js';
import { DRIVER_FILES, findDriverEvidence } from './effects/drivers.js';
import { ENGINE_PROJECT, findCommandEvidence, findCompilerEvidence, ordersOf } from './effects/engine.js';
import { compilerFor, nameOf, SAMPLE_FILES, withSamples } from './effects/support.js';

const project = new Project(t, { ...SAMPLE_FILES, ...DRIVER_FILES });
const compile = compilerFor(project);
const ofClass = (...effects) => allKeywords.filter(({ path }) => effects.includes(effectOf(path)));
const NAMES = {
  '<flow>': 'main',
  '<step>': 'a',
  '<index>': '0',
  '<tool>': 'own',
  '<task>': 'second',
  '<variable>': 'n',
};

t.test('the keywords that change a build or a command are the active ones', async (t) => {
  t.notMatch(ordersOf(compile, ENGINE_PROJECT), /^refused/, 'the project that is varied is valid');
  const evidence = new Map();
  await findDriverEvidence(compile, evidence);
  findCompilerEvidence(compile, evidence);
  findCommandEvidence(project, evidence);
  t.strictSame(
    ofClass('active')
      .map(nameOf)
      .filter((name) => !evidence.has(name)),
    [],
    'without an effect: give it one, show it in test/schema/effects/, or class it in schema/effects.ts',
  );
  t.strictSame(
    ofClass('data', 'pending', 'result')
      .map(nameOf)
      .filter((name) => evidence.has(name))
      .map((name) => `${name} (${evidence.get(name)})`),
    [],
    'with an effect, but not active in schema/effects.ts',
  );
});

t.test('descriptive keywords change no order to the executor, and give no warning', async (t) => {
  const described = withSamples(
    ENGINE_PROJECT,
    ofClass('data').filter(({ lock }) => !lock),
    NAMES,
  );
  t.equal(ordersOf(compile, described), ordersOf(compile, ENGINE_PROJECT));
  t.strictSame(compile(described).warnings, []);
});

t.test('each pending or custom keyword that nothing reads warns', async (t) => {
  const keywords = ofClass('pending', 'custom');
  const tree = withSamples(ENGINE_PROJECT, keywords, NAMES);
  project.write({ 'project.sc.yaml': JSON.stringify(tree, undefined, 1) });
  const warned = project.sc('compile').stderr.match(/(?<=warning: )\S+(?= is accepted, but has no effect yet)/g);
  const spelled = ({ path }) => path.map((part) => NAMES[part] ?? part.replace(/<.*/, 'sample')).join('.');
  t.strictSame(warned.sort(), keywords.map(spelled).sort());
  t.equal(ordersOf(compile, tree), ordersOf(compile, ENGINE_PROJECT), 'and changes no order to the executor');
});

t.test('no result can be set', async (t) => {
  const isRefused = (keyword) =>
    /^refused: .*written by the build/.test(ordersOf(compile, withSamples({ design: 'top' }, [keyword])));
  t.strictSame(
    ofClass('result')
      .filter((keyword) => !isRefused(keyword))
      .map(nameOf),
    [],
  );
});
