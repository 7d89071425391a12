/** Reads and writes JUnit XML, as far as test runners and CI services agree on it. */

export interface TestCase {
  readonly classname: string;
  readonly name: string;
  readonly seconds?: number;
  /** Left out when it passed. */
  readonly problem?: {
    readonly kind: 'failure' | 'error' | 'skipped';
    readonly message: string;
    readonly text?: string;
  };
  readonly output?: string;
}

export interface TestSuite {
  readonly name: string;
  readonly cases: readonly TestCase[];
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const ATTRIBUTES = String.raw`((?:\s+[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*`;
const TEST_CASE = new RegExp(String.raw`<testcase${ATTRIBUTES}(?:/>|>([^]*?)</testcase>)`, 'g');
const PROBLEM = new RegExp(String.raw`<(failure|error|skipped)${ATTRIBUTES}(?:/>|>([^]*?)</\1>)`);
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escape(text: string, special = /[&<>"\t\n\r]/g): string {
  return text.replace(NOT_XML, '\ufffd').replace(special, (character) => `&#${character.charCodeAt(0)};`);
}

function unescape(text: string): string {
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w+));/gi, (whole, code?: string, name: string = '') =>
    code === undefined ? (ENTITIES[name] ?? whole) : String.fromCodePoint(Number(code.replace(/^x/i, '0x'))),
  );
}

function attributesOf(text: string): Partial<Record<string, string>> {
  const pairs = text.matchAll(/([\w:.-]+)\s*=\s*(["'])([^]*?)\2/g);
  return Object.fromEntries(Array.from(pairs, ([, name = '', , value = '']) => [name, unescape(value)]));
}

function problemIn(body: string): TestCase['problem'] {
  const [, kind, attributes = '', text = ''] = PROBLEM.exec(body) ?? [];
  if (kind !== 'failure' && kind !== 'error' && kind !== 'skipped') return undefined;
  const { message, error_msg: older } = attributesOf(attributes);
  return { kind, message: message ?? older ?? '', text: unescape(text) };
}

export function readTestCases(xml: string): TestCase[] {
  const plain = xml.replace(/<!--[^]*?-->|<!\[CDATA\[([^]*?)\]\]>/g, (_, text: string = '') => escape(text));
  return Array.from(plain.matchAll(TEST_CASE), ([, attributes = '', body = '']) => {
    const { classname = '', name = '', time } = attributesOf(attributes);
    return { classname, name, seconds: Number(time) || undefined, problem: problemIn(body) };
  });
}

function element(name: string, attributes: Record<string, string | number | undefined>, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escape(String(value))}"`,
  );
  return `<${name}${written.join('')}${content === '' ? '/>' : `>${content}</${name}>`}`;
}

function totals(cases: readonly TestCase[]): Record<string, string | number> {
  const count = (kind: string) => cases.filter(({ problem }) => problem?.kind === kind).length;
  const time = cases.reduce((sum, { seconds = 0 }) => sum + seconds, 0).toFixed(3);
  return { tests: cases.length, failures: count('failure'), errors: count('error'), skipped: count('skipped'), time };
}

function caseElement({ classname, name, seconds, problem, output }: TestCase): string {
  const content = [
    problem && element(problem.kind, { message: problem.message }, escape(problem.text ?? '', /[&<>]/g)),
    output && element('system-out', {}, escape(output, /[&<>]/g)),
  ];
  return element('testcase', { classname, name, time: seconds?.toFixed(3) }, content.join(''));
}

export function writeTestSuites(suites: readonly TestSuite[]): string {
  const lines = (items: readonly string[], indent: string) =>
    `${items.map((item) => `\n${indent}  ${item}`).join('')}\n${indent}`;
  const elements = suites.map(({ name, cases }) =>
    element('testsuite', { name, ...totals(cases) }, lines(cases.map(caseElement), '  ')),
  );
  const root = element('testsuites', totals(suites.flatMap(({ cases }) => cases)), lines(elements, ''));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
}
