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

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const COMMENT_OR_CDATA = /<!--[^]*?(?:-->|$)|<!\[CDATA\[([^]*?)(?:\]\]>|$)/g;
const ATTRIBUTE = /\s([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const TAG_REST = /(?:[^"'>]+|"[^"]*"|'[^']*')*/y;
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escape(text: string, special = /[&<>"\t\n\r]/g): string {
  return text.replace(NOT_XML, '\ufffd').replace(special, (character) => `&#${character.charCodeAt(0)};`);
}

function unescape(text: string): string {
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w+));/gi, (whole, code?: string, name: string = '') =>
    code === undefined ? (ENTITIES.get(name) ?? whole) : String.fromCodePoint(Number(code.replace(/^x/i, '0x'))),
  );
}

interface Element {
  readonly attributes: ReadonlyMap<string, string>;
  /** Undefined when the element is never closed. */
  readonly content?: string;
}

/** `xml` starts just after the element's name. */
function elementAt(xml: string, name: string): Element {
  TAG_REST.lastIndex = 0;
  const [tag = ''] = TAG_REST.exec(xml) ?? [];
  const attributes = new Map(
    Array.from(tag.matchAll(ATTRIBUTE), ([, key = '', double, single = '']) => [key, unescape(double ?? single)]),
  );
  if (xml[tag.length] !== '>') return { attributes };
  if (tag.endsWith('/')) return { attributes, content: '' };
  const [content = '', rest] = xml.slice(tag.length + 1).split(new RegExp(`</${name}\\s*>`), 2);
  return { attributes, content: rest === undefined ? undefined : content };
}

/** A test that failed may be marked as skipped too. */
function problemIn(body: string): TestCase['problem'] {
  const found = /<(failure|error)(?=[\s/>])/.exec(body) ?? /<(skipped)(?=[\s/>])/.exec(body);
  if (!found) return undefined;
  const kind = found[1] as 'failure' | 'error' | 'skipped';
  const { attributes, content = '' } = elementAt(body.slice(found.index + found[0].length), kind);
  return { kind, message: attributes.get('message') ?? attributes.get('error_msg') ?? '', text: unescape(content) };
}

/** A test whose element breaks off has an error. */
export function readTestCases(xml: string): TestCase[] {
  const plain = xml.replace(COMMENT_OR_CDATA, (_, text: string = '') => escape(text));
  const [, ...pieces] = plain.split(/<testcase(?![\w:.-])/);
  return pieces.map((piece) => {
    const { attributes, content } = elementAt(piece, 'testcase');
    return {
      classname: attributes.get('classname') ?? '',
      name: attributes.get('name') ?? '',
      seconds: Number(attributes.get('time')) || undefined,
      problem: content === undefined ? { kind: 'error', message: 'its result breaks off' } : problemIn(content),
    };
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
