/** Every page of the manual, taken apart as far as the tests need. */
import fs from 'node:fs';
import path from 'node:path';
import { repository } from '../support/project.js';

const FENCED = /^( *)```(\w*).*\n([^]*?)^\1```$/gm;
/** A block whose first line is a comment with nothing but a file's name shows that file. */
const FILE_NAME = /^(?:#|\/\/|--|\*) ((?:[\w.-]+\/)*[\w-][\w.-]*\.\w+)\n/;

const blanked = (text) => text.replace(/[^\n]/g, ' ');

/** As GitHub makes them: a second heading with the same words gets a number. */
function anchorsOf(prose) {
  const anchors = new Set();
  for (const [, title] of prose.matchAll(/^#+ (.*)/gm)) {
    const words = title.replace(/\[(.*?)\]\(.*?\)/g, '$1').toLowerCase();
    const stem = words.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-');
    let anchor = stem;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${stem}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

export function parsePage(name, text) {
  const at = (offset) => ({ offset, place: `${name}:${text.slice(0, offset).split('\n').length}` });
  const blocks = Array.from(text.matchAll(FENCED), ({ index, 1: indent, 2: language, 3: lines }) => {
    const code = lines.replace(new RegExp(`^${indent}`, 'gm'), '');
    return { ...at(index), language, code, file: FILE_NAME.exec(code)?.[1] };
  });
  const prose = text.replace(FENCED, blanked);
  const found = (source, pattern, tidy = (each) => each) =>
    Array.from(source.matchAll(pattern), (match) => ({ ...at(match.index), text: tidy(match.at(-1)) }));
  const span = /(?<!`)(`+)(?!`)([^]+?)(?<!`)\1(?!`)/g;
  return {
    name,
    text,
    blocks,
    anchors: anchorsOf(prose),
    spans: found(prose, span, (code) => code.replace(/\s+/g, ' ').replaceAll('\\|', '|').trim()),
    links: found(prose.replace(span, blanked), /\]\(([^)\s]+)\)/g),
    /** The notes from which on the page is followed for real, each with what that needs. */
    runNotes: found(prose, /<!-- test: run with (.*?) -->/g),
  };
}

const markdownIn = (folder) =>
  fs
    .readdirSync(path.join(repository, folder), { recursive: true })
    .filter((name) => name.endsWith('.md') && !name.split('/').includes('build'))
    .map((name) => `${folder}/${name}`)
    .sort();

export const pages = ['README.md', ...['docs', 'examples'].flatMap(markdownIn)].map((name) =>
  parsePage(name, fs.readFileSync(path.join(repository, name), 'utf8')),
);

export const pageNamed = (name) => pages.find((page) => page.name === name);

/** A `diff` block as the text to find and the text to put in its place. */
export function editOf({ code }) {
  const lines = code.split('\n').slice(1, -1);
  const without = (mark) => lines.flatMap((line) => (line.startsWith(mark) ? [] : `${line.slice(1)}\n`)).join('');
  return { before: without('+'), after: without('-') };
}
