import type { Driver, Report, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { isAcceptedVersion } from '../../../src/formats/versions.ts';
import { counted, firstFew, readFacts, waivable, type Facts } from '../../shared/tool-script.ts';
import { asString, unique } from '../../shared/values.ts';
import { magicCommand, pdkSetting } from './layout.ts';

const DRC_REPORT = 'reports/drc.rpt';
const REMARKS = 'reports/extraction.txt';

/** Magic reads on after each of these, and would then check only a part of the layout. */
const INCOMPLETE =
  /was used but not defined|couldn't be read|is unavailable|is not one of the CIF|Unexpected (EOF|record)|^(DEF|LEF) read.*\(Error\)|is required by this techfile|line \d+: section \w+:/i;
const UNKNOWN_LAYER = /Unknown layer\/datatype in \w+, layer=(\d+) type=(\d+)/;

function readRun(context: ReportContext): Facts & { warnings: string[] } {
  const log = [...context.lines(context.log)];
  const { told, errors } = readFacts(context, 'Magic');
  const unread = unique(
    log.filter((line) => INCOMPLETE.test(line)).map((line) => `Magic could not read all: ${line.trim()}`),
  );
  const layers = unique(log.flatMap((line) => UNKNOWN_LAYER.exec(line)?.slice(1).join('/') ?? []));
  return {
    told,
    errors: [...unread.slice(0, 5), ...errors],
    warnings:
      layers.length > 0 ? [`the technology file knows no GDS layer ${firstFew(layers)}, which goes unchecked`] : [],
  };
}

function judgeRules(broken: readonly string[][]): Report {
  const places = new Map<string, string[]>();
  for (const [rule = '', ...box] of broken) {
    if (!places.has(rule)) places.set(rule, []);
    places.get(rule)?.push(box.join(' '));
  }
  const rules = [...places].sort(([one], [other]) => (one < other ? -1 : 1));
  const total = counted(broken.length, 'DRC error');
  const listing = rules.flatMap(([rule, boxes]) => ['', `${rule}: ${boxes.length}`, ...boxes.map((box) => `  ${box}`)]);
  const summary = rules.map(([rule, boxes]) => `${boxes.length} of "${rule}"`);
  return {
    metrics: { drcs: broken.length },
    sources: { drcs: DRC_REPORT },
    files: {
      [DRC_REPORT]: [`${total}. Each is a box in micrometres: left bottom right top.`, ...listing, ''].join('\n'),
    },
    violations:
      broken.length > 0
        ? [waivable(`The layout has ${total}: ${firstFew(summary)}; see ${DRC_REPORT}.`, 'allow_drc_errors')]
        : [],
  };
}

const drc: TaskDriver = {
  plan(context) {
    const style = asString(context.variables.style) ?? pdkSetting(context, 'drc_style');
    return { commands: [magicCommand(context, 'drc', { style })] };
  },
  report(context) {
    const { told, errors, warnings } = readRun(context);
    return errors.length > 0 ? { errors, warnings } : { ...judgeRules(told('broken')), warnings };
  },
};

const extspice: TaskDriver = {
  plan(context) {
    const settings = {
      netlist: `outputs/${context.design}.spice`,
      remarks: REMARKS,
      keeps_joined_pins: isAcceptedVersion(context.tool.version ?? '', ['>=8.3.186']),
    };
    return { commands: [magicCommand(context, 'extspice', settings)] };
  },
  report(context) {
    const { told, errors, warnings } = readRun(context);
    const remarks = told('remarks').map(
      ([count]) => `extraction marked ${counted(Number(count), 'place')}; see ${REMARKS}`,
    );
    return { errors, warnings: [...warnings, ...remarks] };
  },
};

export default { drc, extspice } satisfies Driver;
