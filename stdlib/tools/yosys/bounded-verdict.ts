/** Reads the answers of Yosys's solver. Only an explicit proof passes. */
import type { ReportContext } from '../../../src/driver.ts';
import { unique } from '../../shared/values.ts';

export type Search = { readonly depth: number; readonly multiclock: boolean };

export const REPORTS = {
  assertions: 'reports/assertions.il',
  clocked: 'reports/clocked.il',
  ignored: 'reports/ignored.txt',
  search: 'reports/search.txt',
  assumptions: 'reports/assumptions.txt',
  reach: 'reports/reach.txt',
  waveform: 'reports/counterexample.vcd',
} as const;

const NO_ASSERTIONS = 'The design has no assertions, so nothing was checked.';

const PROVEN = /Reached maximum number of time steps -> proved base case for \d+ steps: SUCCESS!/;
const REFUTED = /model found for base case: FAIL!/;

function says(context: ReportContext, report: string, pattern: RegExp): boolean {
  for (const line of context.lines(report)) if (pattern.test(line)) return true;
  return false;
}

/** Older releases start an assertion's range where the statement before it ends. */
function keywordLine(context: ReportContext, file: string, first: number, last: number): number {
  const lines = first === last ? [] : (context.read(file) ?? '').split('\n').slice(first - 1, last);
  const at = lines.findLastIndex((line) => /\bassert\b/.test(line.replace(/\/\/.*/, '')));
  return at === -1 ? last : first + at;
}

/** `file:line` by the name of the assertion's cell. */
function assertionPlaces(context: ReportContext): Map<string, string> {
  const places = new Map<string, string>();
  let place = 'an unknown place';
  for (const line of context.lines(REPORTS.assertions)) {
    const [, file, first, last] = /^\s*attribute \\src "(?:.*\|)?(inputs\/[^|]+):(\d+)\.\d+-(\d+)/.exec(line) ?? [];
    if (file !== undefined) place = `${file}:${keywordLine(context, file, Number(first), Number(last))}`;
    const [, name] = /^\s*cell \$assert \\(\S+)/.exec(line) ?? [];
    if (name === undefined) continue;
    places.set(name, place);
    place = 'an unknown place';
  }
  return places;
}

function clockEdges(context: ReportContext): Set<string> {
  const edges = new Set<string>();
  let polarity = '';
  for (const line of context.lines(REPORTS.clocked)) {
    polarity = /^\s*parameter \\(?:CLK|TRG)_POLARITY (?:\d+')?(\d*)/.exec(line)?.[1] ?? polarity;
    const [, clock] = /^\s*connect \\(?:CLK|TRG) ([\\$].*)/.exec(line) ?? [];
    if (clock) edges.add(`${Number(polarity) === 0 ? 'negedge' : 'posedge'} ${clock.replace(/^\\/, '')}`);
  }
  return edges;
}

function failures(context: ReportContext, places: ReadonlyMap<string, string>): string[] {
  const found: string[] = [];
  for (const line of context.lines(REPORTS.search)) {
    const [, step, name = ''] = /^\s*(\d+) \\(sc_assertion_\d+)\.failed\s+1\s/.exec(line) ?? [];
    if (step) found.push(`${places.get(name) ?? name}: this assertion fails at step ${step}.`);
  }
  return [...unique(found).sort(), `A waveform that breaks it is in ${REPORTS.waveform} in the step's folder.`];
}

function errorsOf(context: ReportContext, { depth, multiclock }: Search): string[] {
  const places = assertionPlaces(context);
  if (places.size === 0) return [NO_ASSERTIONS];
  const edges = [...clockEdges(context)].sort();
  if (edges.length > 1 && !multiclock) {
    return [
      `The design has several clocks or edges (${edges.join(', ')}). Give the step \`with: {multiclock: true}\`.`,
    ];
  }
  if (says(context, REPORTS.search, REFUTED)) return failures(context, places);
  if (!says(context, REPORTS.search, PROVEN)) return [`The solver gave no answer; see ${REPORTS.search}.`];
  if (!says(context, REPORTS.assumptions, /SAT solving finished - model found/)) {
    return [`The assumptions contradict each other or the design: no inputs meet them for ${depth} cycles.`];
  }
  if (says(context, REPORTS.reach, REFUTED)) return [];
  return [`No assertion is reached within ${depth} cycles, so nothing was checked. Raise depth, or assume less.`];
}

/** Why Yosys stopped before the search. */
export function explainStop(context: ReportContext): string[] {
  // An empty module is taken for a black box, which leaves nothing to work on.
  if (says(context, context.log, /^ERROR: No modules selected/)) return [NO_ASSERTIONS];
  if (!says(context, context.log, /^ERROR: .* problems in 'check -assert'/)) return [];
  return ['The design has a combinational loop or a net with several drivers. The end of the log says where.'];
}

export function judgeSearch(context: ReportContext, search: Search): { errors: string[]; warnings: string[] } {
  const hasIgnored = says(context, REPORTS.ignored, /\S/);
  return {
    errors: errorsOf(context, search),
    warnings: hasIgnored ? ['cover statements and liveness properties are not checked'] : [],
  };
}
