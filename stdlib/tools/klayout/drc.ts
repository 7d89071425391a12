/** The task `drc`. */
import type { PlanContext, Report, ReportContext, TaskDriver, Violation } from '../../../src/driver.ts';
import { suggestion } from '../../../src/formats/suggest.ts';
import { isAcceptedVersion } from '../../../src/formats/versions.ts';
import { matcherOf } from '../../shared/asic/cells.ts';
import { processOf, stagePdkFile, type Process } from '../../shared/asic/pdk.ts';
import { asStrings, unique } from '../../shared/values.ts';
import { safePath } from '../../shared/verilog/files.ts';
import { judgeExport, missingCells, streamOf, type Exported } from './export.ts';
import { readReport, Scripts, unfinished } from './script.ts';

type Data = {
  readonly decks: readonly { readonly name: string; readonly markers: string; readonly report: string }[];
  readonly waived: readonly string[];
  readonly exported?: Exported;
};

interface Rule {
  readonly name: string;
  readonly description: string;
  readonly count: number;
}

const SUMMARY = 'reports/drc.txt';
const USUAL_PARAMETERS = ['input=<input>', 'topcell=<topcell>', 'report=<report>', 'threads=<threads>'];
const MAX_RULES = 10;

function deckNames(context: PlanContext, { pdk, stackup }: Process): string[] {
  const keypath = ['pdk', pdk, 'drc', 'runset', 'klayout', stackup];
  const offered = context.keys(...keypath);
  if (offered.length === 0) {
    const other = context.keys('pdk', pdk, 'drc', 'runset').includes('magic') ? ', or use flows/signoffflow' : '';
    throw new Error(`${pdk} has no DRC deck for KLayout; set ${keypath.join('.')}.<name>${other}`);
  }
  const asked = asStrings(context.variables.decks);
  const names = asked.length > 0 ? asked : asStrings(context.get('pdk', pdk, 'var', 'klayout', 'drc_decks', stackup));
  const unknown = names.find((name) => !offered.includes(name));
  if (unknown === undefined) return unique(names.length > 0 ? names : offered);
  throw new Error(`${pdk} has the decks ${offered.join(', ')}, but no ${unknown}${suggestion(unknown, offered)}`);
}

function checkVersion(context: PlanContext, { pdk, stackup }: Process): void {
  const needed = asStrings(context.get('pdk', pdk, 'var', 'klayout', 'drc_version', stackup));
  const { version } = context.tool;
  if (version === undefined || isAcceptedVersion(version, needed) || context.peek('option', 'novercheck')) return;
  throw new Error(`the decks of ${pdk} need KLayout ${needed.join(' or ')}, but this is ${version}`);
}

function parametersOf(context: PlanContext, { pdk, stackup }: Process, deck: string): string[][] {
  const declared = asStrings(context.get('pdk', pdk, 'var', 'klayout', `drc_params:${deck}`, stackup));
  const all = [...(declared.length > 0 ? declared : USUAL_PARAMETERS), ...asStrings(context.variables.parameters)];
  return all.map((text) => {
    const [, name, value = ''] = /^([A-Za-z_]\w*)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw new Error(`a parameter of the deck ${deck} must read name=value, not ${text}`);
    return [name, value];
  });
}

/** The first file is the deck. Any others are what it includes, so they must lie beside it. */
function stageDeck(context: PlanContext, { pdk, stackup }: Process, name: string): string {
  const files = asStrings(context.peek('pdk', pdk, 'drc', 'runset', 'klayout', stackup, name));
  const [deck] = files.map((file) => stagePdkFile(context, file));
  if (deck === undefined) throw new Error(`pdk.${pdk}.drc.runset.klayout.${stackup}.${name} lists no file`);
  if (/\.(lydrc|drc|lym)$/.test(deck)) return deck;
  throw new Error(`${files[0]}: KLayout tells a deck by its ending, which must be .drc or .lydrc`);
}

const described = ({ name, description, count }: Rule): string =>
  `${name}: ${count} violation${count === 1 ? '' : 's'}${description ? ` (${description.replace(/\s+/g, ' ').trim()})` : ''}`;

function violationsOf(broken: readonly Rule[]): Violation[] {
  if (broken.length === 0) return [];
  const more = broken.length > MAX_RULES ? [`${broken.length - MAX_RULES} more rules`] : [];
  const message =
    `The layout breaks design rules. ${[...broken.slice(0, MAX_RULES).map(described), ...more].join('; ')}. ` +
    `See ${SUMMARY}. To accept that, give the step \`with: {allow_drc_errors: true}\`, or list rules in waived_rules.`;
  return [{ message, waiver: 'allow_drc_errors' }];
}

function report(context: ReportContext): Report {
  const { decks, waived, exported } = context.data as Data;
  const made = exported && judgeExport(context, exported);
  if (made?.errors?.length) return { errors: made.errors };
  const rules: Rule[] = [];
  const missing: string[] = [];
  const summary: string[] = [];
  for (const { name, markers, report: path } of decks) {
    const result = readReport(context, path) as { rules: Rule[]; missing: string[] } | undefined;
    if (!result) return unfinished(`the deck ${name}`);
    const broken = result.rules.filter(({ count }) => count > 0);
    summary.push(`Deck ${name}: ${broken.length} of ${result.rules.length} rules broken. Markers: ${markers}`);
    summary.push(...broken.map((rule) => `  ${described(rule)}`));
    rules.push(...broken);
    missing.push(...result.missing);
  }
  const cells = made ?? missingCells(unique(missing));
  const isWaived = matcherOf(waived);
  const allowed = rules.filter(({ name }) => isWaived(name)).map((rule) => `waived: ${described(rule)}`);
  return {
    metrics: { drcs: rules.reduce((sum, { count }) => sum + count, 0) },
    sources: { drcs: SUMMARY },
    files: { [SUMMARY]: `${summary.join('\n')}\n` },
    warnings: [...(cells.warnings ?? []), ...allowed],
    violations: [...(cells.violations ?? []), ...violationsOf(rules.filter(({ name }) => !isWaived(name)))],
  };
}

export const drc: TaskDriver = {
  plan(context) {
    const scripts = new Scripts(context, 'drc');
    const process = processOf(context);
    const names = deckNames(context, process);
    checkVersion(context, process);
    const { path: layout, exported } = streamOf(scripts);
    const decks = names.map((name) => {
      const stem = safePath(name).replaceAll('/', '@2f');
      const files = {
        markers: `outputs/${context.design}${names.length > 1 ? `.${stem}` : ''}.lyrdb`,
        report: `reports/deck-${stem}.json`,
      };
      const deck = { deck: stageDeck(context, process, name), parameters: parametersOf(context, process, name) };
      scripts.run('drc', { layout, top: context.top, ...deck, ...files });
      // Decks define constants and change KLayout's classes, so each gets a process of its own.
      scripts.endProcess('-rd', `threads=${context.threads}`);
      return { name, ...files };
    });
    return scripts.plan({ decks, exported, waived: asStrings(context.variables.waived_rules) } satisfies Data);
  },
  report,
};
