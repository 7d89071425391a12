import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { filetypes } from '../../schema/filetypes.ts';
import { isWildcard } from '../../schema/keyword.ts';
import { keywords } from '../../schema/keywords/index.ts';
import { switchesOf } from '../../schema/keywords/switches.ts';
import { allKeywords } from '../../schema/language.ts';
import { needs, shared } from '../support/needs.js';

function readTable(name) {
  const text = fs.readFileSync(path.join(shared, 'reference', name), 'utf8');
  const [columns, ...rows] = text
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => line.split('\t'));
  return rows.map((cells) => Object.fromEntries(columns.map((column, at) => [column, cells[at] ?? ''])));
}

const keypathOf = (keyword) => keyword.path.join('.');
const find = (keypath) => keywords.find((keyword) => keypathOf(keyword) === keypath);

/** The table quotes some lone values and not others, and labels one position in several ways. Neither carries meaning. */
function withoutLabels(usage) {
  return usage.replaceAll("'", '').replace(/(?<= )\w+(?= )/g, 'name');
}

function asRow(keyword) {
  return {
    keypath: keyword.path.map((part) => (isWildcard(part) ? 'default' : part)).join(','),
    type: keyword.typeName,
    pernode: keyword.pernode ?? 'never',
    scope: keyword.scope ?? 'job',
    unit: keyword.unit ?? '',
    default: keyword.default,
    lock: keyword.lock ? 'lock' : '',
    require: keyword.require ? 'require' : '',
    copy: keyword.copy ? 'copy' : '',
    switch: switchesOf(keyword).map(withoutLabels),
  };
}

t.test(
  'the declarations match the reference table in every column',
  needs('shared:reference/keywords.tsv'),
  async (t) => {
    const expected = readTable('keywords.tsv').map((row) => ({
      ...row,
      default: row.default ? JSON.parse(row.default) : undefined,
      switch: row.switch.split(' | ').map(withoutLabels),
    }));
    const byKeypath = (rows) => Object.fromEntries(rows.map((row) => [row.keypath, row]));
    t.equal(keywords.length, expected.length);
    t.strictSame(byKeypath(keywords.map(asRow)), byKeypath(expected));
  },
);

t.test('the file types match the reference table', needs('shared:reference/filetypes.tsv'), async (t) => {
  const expected = readTable('filetypes.tsv').map((row) => [row.extension, [row.fileset, row.filetype]]);
  t.strictSame(Object.fromEntries(filetypes), Object.fromEntries(expected));
});

t.test('each of the 455 keywords is declared once', async (t) => {
  t.equal(keywords.length, 455);
  t.equal(new Set(allKeywords.map((keyword) => asRow(keyword).keypath)).size, allKeywords.length);
});

t.test('every keyword has a description of its own, in whole sentences', async (t) => {
  const seen = new Set();
  const repeated = allKeywords.filter(({ description }) => seen.has(description) || !seen.add(description));
  t.strictSame(repeated.map(keypathOf), []);
  const malformed = allKeywords.filter(({ description }) => !/^[A-Z`]\S*( \S+){2,}\.$/.test(description));
  t.strictSame(malformed.map(keypathOf), []);
});

t.test('keywords that share a wildcard give it one label', async (t) => {
  const labels = new Map();
  const clashes = allKeywords.filter(({ path }) =>
    path.some((part, depth) => {
      if (!isWildcard(part)) return false;
      const parent = path.slice(0, depth).join('.');
      if (!labels.has(parent)) labels.set(parent, part);
      return labels.get(parent) !== part;
    }),
  );
  t.strictSame(clashes.map(keypathOf), []);
});

t.test('switches name the parts of the keypath that the user gives', async (t) => {
  t.strictSame(switchesOf(find('option.flow')), ['-flow <str>']);
  t.strictSame(switchesOf(find('tool.<tool>.task.<task>.var.<key>')), ["-tool_task_var 'tool task key <str>'"]);
  t.strictSame(switchesOf(find('metric.luts')), ["-metric_luts 'step index <int>'"]);
  t.strictSame(switchesOf(find('option.define')), ['-D<str>', '-define <str>']);
});

t.test('switches are declared only where they cannot be derived', async (t) => {
  const derived = (keyword) => switchesOf({ ...keyword, switches: undefined });
  const needless = keywords.filter((keyword) => keyword.switches?.join() === derived(keyword).join());
  t.strictSame(needless.map(keypathOf), []);
});
