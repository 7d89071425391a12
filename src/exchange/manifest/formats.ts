/** A manifest as JSON, YAML, Tcl or CSV, each laid out as SiliconCompiler's is. */
import { stringify as csv } from 'csv-stringify/sync';
import { stringify as yaml } from 'yaml';
import type { Value } from '../../../schema/keyword.ts';
import { tclWord } from '../../formats/tcl.ts';
import { keywordOf, valueFor, type Entry, type NodeName } from '../entries.ts';
import { manifestEntries } from './read.ts';
import { manifestOf } from './write.ts';

export const MANIFEST_FORMATS = ['json', 'yaml', 'tcl', 'csv'] as const;
export type ManifestFormat = (typeof MANIFEST_FORMATS)[number];

export function formatOfFile(name: string): ManifestFormat | undefined {
  const extension = /\.(\w+)(?:\.gz)?$/.exec(name.toLowerCase().replace(/\.gz$/, ''))?.[1];
  return MANIFEST_FORMATS.find((format) => format === (extension === 'yml' ? 'yaml' : extension));
}

/** Every keyword is there, so that a script can ask for one that is not set. */
function tclText(entries: readonly Entry[], node: NodeName): string {
  const named = Object.entries(node).map(([name, value]: [string, Value]) => ({
    keypath: ['arg', name],
    values: [{ value }],
  }));
  const lines = manifestEntries(manifestOf([...entries, ...named]), { all: true })
    .filter(({ keypath, fields }) => !keypath.includes('default') && (fields?.pernode !== 'required' || node.step))
    .map((entry) => {
      const value = valueFor(entry, node) ?? entry.fields?.default ?? '';
      return `dict set sc_cfg ${[...entry.keypath, value].map(tclWord).join(' ')}\n`;
    });
  return `set sc_cfg [dict create]\n${lines.join('')}`;
}

function csvText(entries: readonly Entry[]): string {
  const cell = (item: Value): Value => (typeof item === 'object' ? `(${item.join(', ')})` : item);
  const rows = entries.flatMap(({ keypath, values }) =>
    values.flatMap(({ step, index = 'default', value }) => {
      const name = [...keypath, ...(step === undefined ? [] : [step, index])].join(',');
      const isTuple = keywordOf(keypath)?.type.kind === 'tuple';
      const items = typeof value === 'object' && !isTuple ? (value ?? []) : [value ?? ''];
      return items.map((item) => [name, cell(item)]);
    }),
  );
  return csv([['Keypath', 'Value'], ...rows], {
    escape_formulas: true,
    quoted_match: /[\r\n;\t]/,
    // A negative number is no formula.
    cast: {
      boolean: (value) => (value ? 'True' : 'False'),
      number: (value) => ({ value: String(value), escape_formulas: false }),
    },
  });
}

/** PyYAML follows YAML 1.1, where `no`, `1:30` and `=` are no text, and a number with an exponent needs a point. */
function yamlText(manifest: unknown): string {
  const exponential = {
    tag: 'tag:yaml.org,2002:float',
    default: true,
    identify: (value: unknown) => typeof value === 'number' && /^-?\d+e/.test(String(value)),
    test: /^-?\d+\.0e[-+]\d+$/,
    resolve: (text: string) => Number(text),
    stringify: ({ value }: { value: unknown }) => String(value).replace('e', '.0e'),
  };
  const text = yaml(manifest, {
    version: '1.1',
    customTags: (tags) => [exponential, ...tags],
    defaultStringType: 'QUOTE_DOUBLE',
    doubleQuotedAsJSON: true,
    aliasDuplicateObjects: false,
    lineWidth: 0,
  });
  return text.replace(
    /[\u007f-\u009f\u2028\u2029\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Tcl holds one value for each keyword: the one that `node` sees. */
export function manifestText(entries: readonly Entry[], format: ManifestFormat, node: NodeName = {}): string {
  if (format === 'tcl') return tclText(entries, node);
  if (format === 'csv') return csvText(entries);
  return format === 'yaml' ? yamlText(manifestOf(entries)) : `${JSON.stringify(manifestOf(entries), undefined, 2)}\n`;
}
