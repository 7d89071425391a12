/** Reads Vivado's reports. Each reader gives undefined for a report that it doesn't understand in full. */

type Counts = Readonly<Record<string, number>>;

export interface Check {
  /** In ns. Absent when nothing is checked. */
  readonly slack?: number;
  readonly total?: number;
  readonly failing: number;
}

export interface Timing {
  readonly isMet: boolean;
  readonly checks: Readonly<Record<'setup' | 'hold' | 'pulse width', Check>>;
  /** In ns. The slack is that of the paths within the clock. */
  readonly clocks: readonly { readonly name: string; readonly period: number; readonly slack?: number }[];
  /** The pins that clock registers and have no clock defined. */
  readonly unclocked: readonly string[];
  readonly unconstrained: number;
}

export interface Rule {
  readonly name: string;
  readonly severity: string;
  readonly description: string;
  readonly count: number;
}

const NUMBER = /^-?\d+(?:\.\d+)?$/;
const SUMMARY_COLUMNS = [
  ['WNS', 'TNS'],
  ['WHS', 'THS'],
  ['WPWS', 'TPWS'],
].flatMap(([worst = '', total = '']) => [
  `${worst}(ns)`,
  `${total}(ns)`,
  `${total} Failing Endpoints`,
  `${total} Total Endpoints`,
]);

const numberIn = (text = ''): number | undefined => (NUMBER.test(text) ? Number(text) : undefined);
const wordsIn = (line = ''): string[] => line.match(/\S+/g) ?? [];

/** The rows of the tables that are drawn with bars. */
function boxedRows(text: string): string[][] {
  return text
    .split('\n')
    .filter((line) => /^\|.*\|\s*$/.test(line))
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

export function readUtilization(text: string): Counts | undefined {
  const rows = boxedRows(text);
  const heading = rows.find(([first]) => first === 'Site Type');
  if (heading?.[1] !== 'Used' || heading.at(-1) !== 'Util%') return undefined;
  const row = (name: RegExp) => rows.find(([first = '']) => name.test(first));
  const luts = row(/^(?:Slice|CLB) LUTs\*?$/);
  const counts = {
    luts: numberIn(luts?.[1]),
    registers: numberIn(row(/^(?:Slice|CLB) Registers$/)?.[1]),
    brams: numberIn(row(/^Block RAM Tile$/)?.[1]),
    dsps: numberIn(row(/^DSPs$/)?.[1]),
    pins: numberIn(row(/^Bonded IOB$/)?.[1]),
    utilization: numberIn(luts?.at(-1)?.replace(/^</, '')),
  };
  if (Object.values(counts).includes(undefined)) return undefined;
  // An 18 Kb block counts as half a tile.
  return { ...(counts as Counts), brams: Math.ceil((counts.brams ?? 0) + (numberIn(row(/^URAM$/)?.[1]) ?? 0)) };
}

/** The heading and the rows of the table under a title of the timing summary. */
function section(lines: readonly string[], title: string): { heading: string; rows: string[] } | undefined {
  const start = lines.findIndex((line) => line.trimEnd() === `| ${title}`);
  if (start === -1) return undefined;
  const rest = lines.slice(start + 3);
  const next = rest.findIndex((line) => /^-{40,}\s*$/.test(line));
  const [heading = '', , ...rows] = rest.slice(0, next === -1 ? undefined : next).filter((line) => line.trim() !== '');
  return { heading, rows };
}

function readChecks(lines: readonly string[]): Timing['checks'] | undefined {
  const { heading = '', rows = [] } = section(lines, 'Design Timing Summary') ?? {};
  const cells = wordsIn(rows[0]);
  const isKnown =
    heading.trim().split(/ {2,}/).join() === SUMMARY_COLUMNS.join() && cells.length === SUMMARY_COLUMNS.length;
  if (!isKnown || !cells.every((cell) => NUMBER.test(cell) || cell === 'NA' || cell === 'inf')) return undefined;
  const check = (at: number): Check => {
    const [slack, total, failing = 0] = cells.slice(at, at + 3).map((cell) => numberIn(cell));
    return slack === undefined ? { failing } : { slack, total, failing };
  };
  return { setup: check(0), hold: check(4), 'pulse width': check(8) };
}

function readClocks(lines: readonly string[]): Timing['clocks'] {
  const { heading = '', rows = [] } = section(lines, 'Intra Clock Table') ?? {};
  // A clock without paths leaves the column empty.
  const columnEnd = heading.indexOf('WNS(ns)') + 'WNS(ns)'.length;
  const slacks = new Map(
    rows.map((row) => wordsIn(row.slice(0, columnEnd))).map(([name, slack]) => [name, numberIn(slack)]),
  );
  return (section(lines, 'Clock Summary')?.rows ?? []).flatMap((row) => {
    const [, name, period] = /^\s*(\S+) +\{[^{}]*\} +([\d.]+) /.exec(row) ?? [];
    return name === undefined ? [] : { name, period: Number(period), slack: slacks.get(name) };
  });
}

export function readTiming(text: string): Timing | undefined {
  const lines = text.split('\n');
  const checks = readChecks(lines);
  const [, unconstrained] =
    /^ *There (?:are|is) (\d+) pins? that (?:are|is) not constrained for maximum delay\./m.exec(text) ?? [];
  const isMet =
    /^(?:All user specified timing constraints are met|There are no user specified timing constraints)\./m.test(text);
  const isMissed = /^Timing constraints are not met\./m.test(text);
  if (!checks || unconstrained === undefined || isMet === isMissed) return undefined;
  const unclocked = Array.from(text.matchAll(/with no clock driven by root clock pin: (\S+)/g), ([, pin = '']) => pin);
  return { isMet, checks, clocks: readClocks(lines), unclocked, unconstrained: Number(unconstrained) };
}

/** The number of nets, and of those that are not routed or are routed wrongly. */
export function readRouteStatus(text: string): { nets: number; faulty: number } | undefined {
  const [nets, routable, routed, faulty] = [
    'logical nets',
    'routable nets',
    'fully routed nets',
    'nets with routing errors',
  ].map((label) => numberIn(new RegExp(`# of ${label}\\.* *: *(\\d+) *:`).exec(text)?.[1]));
  if (nets === undefined || routable === undefined || faulty === undefined) return undefined;
  return { nets, faulty: Math.max(faulty, routable - (routed ?? 0)) };
}

export function readRules(text: string): Rule[] | undefined {
  const [, found] = /^ *(?:Violations|Checks) found: (\d+)/m.exec(text) ?? [];
  const rules = boxedRows(text.split(/^2\. REPORT DETAILS\s*\n-/m)[0] ?? '')
    .filter(([, severity = '']) => /^(?:Advisory|Warning|Critical Warning|Error|Fatal)$/.test(severity))
    .map(([name = '', severity = '', description = '', count]) => ({
      name,
      severity,
      description,
      count: Number(count),
    }));
  return rules.reduce((sum, { count }) => sum + count, 0) === Number(found) ? rules : undefined;
}

/** The number of paths that miss a set_bus_skew constraint. */
export function readBusSkew(text: string): number | undefined {
  const verdicts = Array.from(text.matchAll(/^Slack \((\w+)\)/gm), ([, verdict]) => verdict);
  if (verdicts.length === 0) return /^No bus skew constraints/m.test(text) ? 0 : undefined;
  return verdicts.filter((verdict) => verdict !== 'MET').length;
}
