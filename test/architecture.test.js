import fs from 'node:fs';
import path from 'node:path';
import { Linter } from 'eslint';
import t from 'tap';
import typescript from 'typescript-eslint';
import { ALLOWED_IMPORTS, architecture } from '../scripts/lint-rules.js';
import { repository } from './support/project.js';

function complaints(file, code) {
  const config = [{ languageOptions: { parser: typescript.parser } }, ...architecture];
  return new Linter({ cwd: repository })
    .verify(code, config, path.join(repository, file))
    .map(({ message }) => message);
}

t.test('each part may import only parts that come before it', async (t) => {
  const order = Object.keys(ALLOWED_IMPORTS);
  const backwards = order.flatMap((part, at) =>
    ALLOWED_IMPORTS[part].filter((other) => !order.slice(0, at).includes(other)).map((other) => `${part} → ${other}`),
  );
  t.strictSame(backwards, []);
});

t.test('the lint rule refuses every form of import that runs the wrong way', async (t) => {
  const refused = ['src/compiler may not import src/executor; see docs/architecture.md.'];
  for (const code of [
    "import { a } from '../executor/build.ts';",
    "import type { A } from './../../src/executor/build.ts';",
    "import '../executor/build.ts';",
    "export * from '../executor/build.ts';",
    "export { a } from '../executor/build.ts';",
    "await import('../executor/build.ts');",
    'await import(`../executor/${name}.ts`);',
    "type A = import('../executor/build.ts').A;",
  ])
    t.strictSame(complaints('src/compiler/a.ts', code), refused, code);
  t.strictSame(complaints('src/compiler/a.ts', "import '../formats/text.ts'; import './b.ts'; import 'yaml';"), []);
  t.match(complaints('src/dashboard/page/a.tsx', "import '../../../cli/main.ts';"), ['may not import cli']);
  t.match(complaints('stdlib/shared/a.ts', "import '../tools/yosys/script.ts';"), ['may not import stdlib/tools']);
  t.match(complaints('src/novel/a.ts', ''), ['src/novel has no place in the order of imports']);
});

t.test('the lint rule keeps the names of tools out of the engine', async (t) => {
  for (const code of ["tool === 'yosys';", 'const a = `run Yosys on ${b}`;', '/^yosys_/.test(a);'])
    t.match(complaints('src/executor/a.ts', code), [/Only stdlib\/ may name a tool such as yosys/i], code);
  t.strictSame(complaints('src/executor/a.ts', "tool === 'builtin';"), []);
});

t.test("tools may build on one another's code, but not in a cycle", async (t) => {
  const tools = path.join(repository, 'stdlib', 'tools');
  const uses = new Map(fs.readdirSync(tools).map((tool) => [tool, new Set()]));
  for (const file of fs.readdirSync(tools, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    const [tool] = file.split('/');
    for (const [, name] of fs.readFileSync(path.join(tools, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)) {
      const [other] = path.join(file, '..', name).split('/');
      if (other !== tool && uses.has(other)) uses.get(tool).add(other);
    }
  }
  for (const used of uses.values()) for (const other of used) for (const further of uses.get(other)) used.add(further);
  t.ok(uses.get('openroad').has('opensta'), 'the imports are found');
  const cyclic = [...uses.keys()].filter((tool) => uses.get(tool).has(tool));
  t.strictSame(cyclic, []);
});
