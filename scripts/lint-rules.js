/** ESLint rules that hold the code to docs/architecture.md. */
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

const ENGINE = ['schema', 'src/formats', 'src/driver.ts', 'src/compiler', 'src/cache', 'src/packages', 'src/executor'];
const VIEWS = [...ENGINE, 'src/remote', 'src/report'];
const FEATURES = ['dashboard', 'exchange', 'server', 'bundle', 'provenance', 'switches', 'install'].map(
  (name) => `src/${name}`,
);
const FOR_DRIVERS = ['src/driver.ts', 'src/formats'];

/** What each part may import besides itself. A part names only parts above it, so there is no cycle. */
export const ALLOWED_IMPORTS = {
  schema: [],
  'src/formats': ['schema'],
  'src/driver.ts': ['schema'],
  'src/compiler': ['schema', 'src/formats'],
  'src/cache': [],
  'src/packages': ['src/formats', 'src/compiler', 'src/cache'],
  'src/executor': ENGINE.slice(0, -1),
  'src/remote': ENGINE,
  'src/report': [...ENGINE, 'src/remote'],
  'src/dashboard': VIEWS,
  'src/exchange': VIEWS,
  'src/server': [...VIEWS, 'src/exchange'],
  'src/bundle': [...VIEWS, 'src/dashboard', 'src/exchange'],
  'src/provenance': [...VIEWS, 'src/exchange', 'src/bundle'],
  'src/switches': [...VIEWS, 'src/exchange'],
  'src/install': [...VIEWS, 'src/exchange'],
  'src/api': [...VIEWS, ...FEATURES],
  cli: [...VIEWS, ...FEATURES],
  'stdlib/shared': FOR_DRIVERS,
  'stdlib/tools': [...FOR_DRIVERS, 'stdlib/shared'],
  'stdlib/viewers': [...FOR_DRIVERS, 'stdlib/shared', 'stdlib/tools'],
};

function partOf(file) {
  const [top, below] = path.relative(root, file).split(path.sep);
  return top === 'src' || top === 'stdlib' ? `${top}/${below}` : top;
}

const importsOneWay = {
  create(context) {
    const own = partOf(context.filename);
    const allowed = ALLOWED_IMPORTS[own];
    if (!allowed) {
      const message = `${own} has no place in the order of imports; give it one in scripts/lint-rules.js.`;
      return { Program: (node) => context.report({ node, message }) };
    }
    const check = ({ source }) => {
      const name = source?.quasis?.[0].value.cooked ?? source?.value;
      if (typeof name !== 'string' || !name.startsWith('.')) return;
      const target = partOf(path.resolve(context.filename, '..', name));
      if (target !== own && !allowed.includes(target))
        context.report({ node: source, message: `${own} may not import ${target}; see docs/architecture.md.` });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType': check,
    };
  },
};

/** These folders of stdlib/tools are no EDA tools. */
const GENERAL_TOOLS = ['builtin', 'shell', 'findings', 'python'];

const noToolNames = {
  create(context) {
    const tools = fs.readdirSync(path.join(root, 'stdlib', 'tools')).filter((name) => !GENERAL_TOOLS.includes(name));
    const pattern = new RegExp(`(?<![a-z])(?:${tools.join('|')})(?![a-z])`, 'i');
    const check = (node, text) => {
      const [name] = (typeof text === 'string' && pattern.exec(text)) || [];
      if (name) context.report({ node, message: `Only stdlib/ may name a tool such as ${name}.` });
    };
    return {
      Literal: (node) => check(node, node.regex?.pattern ?? node.value),
      TemplateElement: (node) => check(node, node.value.cooked),
    };
  },
};

/** For eslint.config.js. */
export const architecture = [
  {
    files: ['{schema,src,cli,stdlib}/**/*.{js,ts,tsx}'],
    plugins: { sc: { rules: { 'imports-one-way': importsOneWay, 'no-tool-names': noToolNames } } },
    rules: { 'sc/imports-one-way': 'error' },
  },
  // Other systems' files name tools, so their readers have to.
  { files: ['src/**/*.{js,ts,tsx}'], ignores: ['src/exchange/**'], rules: { 'sc/no-tool-names': 'error' } },
];
