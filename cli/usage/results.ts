/** Commands that show what builds made. */
import type { CommandSpec } from '../usage.ts';
import { json, project, range } from './options.ts';

const writing = (formats: string) => ({
  format: { value: formats, help: "The format (default: by the output's name, or else the first)" },
  output: { short: 'o', value: 'FILE', help: 'Write to this file' },
});

export const resultCommands: Readonly<Record<string, CommandSpec>> = {
  summary: {
    summary: 'Print the metrics of the latest build',
    options: {
      ...project,
      ...writing('text|markdown|csv|json'),
      all: { help: 'Show every metric, as CSV and JSON always do' },
      ...json,
    },
    load: () => import('../commands/summary.ts'),
  },
  diff: {
    summary: 'Compare the last two builds, any two, two jobs or a baseline',
    operands: '[OLD [NEW]]',
    mostOperands: 2,
    options: {
      ...project,
      'fail-on': { value: 'LIMIT', help: "Exit with 1 on this, as in luts+5%, fmax-2MHz or 'drcs>0'; may be repeated" },
      save: { value: 'FILE', help: 'Write the latest builds as a baseline' },
      ...writing('text|markdown|json'),
      all: { help: 'Show every changed setting in full, and also run times and memory' },
      ...json,
    },
    load: () => import('../commands/diff.ts'),
  },
  log: {
    summary: "Print a node's log",
    operands: 'STEP',
    mostOperands: 1,
    options: {
      ...project,
      follow: { short: 'f', help: 'Go on printing as the log grows, until interrupted' },
      tail: { short: 'n', value: 'N', help: 'Start at the last N lines' },
      json: { help: 'Print where the log is, as one JSON document' },
    },
    load: () => import('../commands/log.ts'),
  },
  show: {
    summary: 'Open a result in its viewer, or save a screenshot',
    operands: '[STEP | FILE]',
    mostOperands: 1,
    options: {
      ...project,
      screenshot: { value: 'FILE', optional: true, help: 'Save a PNG file, which needs no display' },
      ext: { value: 'EXTENSION', help: 'Show a file of this kind, such as def' },
      viewer: { value: 'NAME', help: 'Use this viewer' },
      ...json,
    },
    load: () => import('../commands/show.ts'),
  },
  snapshot: {
    summary: 'Save one picture of the layout and the key metrics',
    options: {
      ...project,
      output: { short: 'o', value: 'FILE', help: 'Write this .png or .svg file (default: <design>.png)' },
      picture: { value: 'FILE', help: "Show this PNG or SVG file in place of the build's picture" },
      ...json,
    },
    load: () => import('../commands/snapshot.ts'),
  },
  graph: {
    summary: 'Draw the flowgraph or the library dependencies',
    options: {
      ...project,
      ...range,
      libraries: { help: 'Draw which libraries the design uses' },
      ...writing('dot|svg|mermaid|json'),
      ...json,
    },
    load: () => import('../commands/graph.ts'),
  },
};
