import type { Driver, Plan, PlanContext, Report, ReportContext } from '../../../src/driver.ts';
import { libraryNames, processOf, stagePdkFile, viewFiles, type Process } from '../../shared/asic/pdk.ts';
import { runsetFiles } from '../../shared/runsets.ts';
import {
  counted,
  firstFew,
  programCommand,
  readFacts,
  stageTcl,
  tclScript,
  waivable,
} from '../../shared/tool-script.ts';
import { asStrings, unique } from '../../shared/values.ts';
import { FINDINGS, LAYOUT, REFERENCE, type Findings, type Request } from './request.ts';

const REPORT = 'reports/lvs.rpt';
const SUMMARY = 'reports/mismatches.rpt';
/** What older and newer releases say of circuits that differ only in their properties. */
const PROPERTY_VERDICTS = ['2', '-3'];
/** These do nothing that a netlist describes. */
const PHYSICAL_CELLS = ['filler', 'tap', 'endcap', 'decap'];

function designNetlist(context: PlanContext): Pick<Request, 'verilog' | 'spice'> {
  const made = ['lvs.vg', 'vg']
    .map((ending) => `inputs/${context.design}.${ending}`)
    .find((path) => context.upstream.includes(path));
  if (made !== undefined) return { verilog: [made], spice: [] };
  // Under its own name, a SPICE file could collide with the extracted one.
  const listed = (filetype: string): string[] =>
    asStrings(context.get('input', 'netlist', filetype)).map((file, index) =>
      context.stage(file, { at: `inputs/_netlist/${index}.${filetype}` }),
    );
  const [verilog, spice] = [listed('verilog'), [...listed('sp'), ...listed('cdl')]];
  if (verilog.length + spice.length > 0) return { verilog, spice };
  throw new Error(
    'there is no netlist to compare with; list a .vg or .spice file under input, or set input.netlist.verilog',
  );
}

/** Without GDS a library's cells are outlines in the layout, with nothing inside to compare. */
function cellNetlists(context: PlanContext, process: Process, library: string): string[] {
  if (viewFiles(context, process, library, 'gds').length === 0) return [];
  const views = ['spice', 'cdl'].map((filetype) => viewFiles(context, process, library, filetype));
  return (views.find((files) => files.length > 0) ?? []).map((file) => stagePdkFile(context, file));
}

function plan(context: PlanContext): Plan {
  const process = processOf(context);
  const setting = (name: string): string[] =>
    asStrings(context.get('pdk', process.pdk, 'var', 'netgen', name, process.stackup));
  const macros = libraryNames(context, 'macrolib');
  const libraries = [...libraryNames(context, 'logiclib'), ...macros];
  const scopes = [[], ...libraries.map((name) => ['library', name])];
  const { verilog, spice } = designNetlist(context);
  const macroNetlists = (): string[] =>
    macros
      .flatMap((name) =>
        [process.stackup, 'netlist'].flatMap((set) =>
          asStrings(context.peek('library', name, 'output', set, 'verilog')),
        ),
      )
      .map((file) => context.stage(file));
  const request: Request = {
    top: context.top,
    layout: `inputs/${context.design}.spice`,
    verilog: verilog.length > 0 ? [...macroNetlists(), ...verilog] : [],
    spice: [...unique(libraries.flatMap((name) => cellNetlists(context, process, name))), ...spice],
    ignored: scopes.flatMap((scope) =>
      PHYSICAL_CELLS.flatMap((kind) => asStrings(context.get(...scope, 'asic', 'cells', kind))),
    ),
    blackBoxes: [...setting('black_boxes'), ...asStrings(context.variables.black_boxes)],
    transistors: setting('transistors').map((pair) => pair.trim().split(/\s+/)),
  };
  const setup = runsetFiles(context, process, 'lvs', 'netgen').map((file, index) =>
    stageTcl(context, file, `setup${index}.tcl`),
  );
  const settings = { top: context.top, layout: LAYOUT, reference: REFERENCE, report: REPORT, setup };
  const script = tclScript(context, 'netgen', 'lvs', settings, 'quit');
  return {
    commands: [
      programCommand(context, 'netgen', 'lvs', request),
      { args: ['-batch', ...context.options, 'source', script] },
    ],
    data: context.top,
  };
}

function report(context: ReportContext): Report {
  const found = context.read(FINDINGS);
  if (found === undefined) return context.exitCode === 0 ? { errors: ['the netlists were not prepared'] } : {};
  const { mismatches, warnings } = JSON.parse(found) as Findings;
  const { told, errors } = readFacts(context, 'Netgen');
  if (errors.length > 0) return { errors: [...errors, ...mismatches.slice(0, 5)], warnings };
  const [cell, verdict = ''] = told('verdict')[0] ?? [];
  const text = context.read(REPORT);
  if (!text || cell !== context.data)
    return { errors: [`Netgen left no verdict on the top cell in ${REPORT}`], warnings };

  const sum = (kind: string): number => told(kind).reduce((total, fields) => total + Number(fields.at(-1)), 0);
  const isMatch = verdict === '1' || PROPERTY_VERDICTS.includes(verdict);
  const nets = isMatch ? 0 : Math.max(sum('badnets'), sum('badelements') === 0 ? 1 : 0);
  const devices = isMatch ? 0 : sum('badelements');
  const properties = Math.max(
    sum('properties'),
    PROPERTY_VERDICTS.includes(verdict) || /property errors/i.test(text) ? 1 : 0,
  );
  const faults = [
    ...(nets > 0 ? [`${counted(nets, 'group')} of nets connected differently`] : []),
    ...(devices > 0 ? [`${counted(devices, 'group')} of devices without a counterpart`] : []),
    ...(properties > 0 ? [counted(properties, 'property error')] : []),
    ...mismatches,
  ];
  const drcs = nets + devices + properties + mismatches.length;
  const fault = `The layout differs from the netlist: ${firstFew(faults, '; ')}. See ${SUMMARY} and ${REPORT}.`;
  return {
    metrics: { drcs },
    sources: { drcs: SUMMARY },
    files: {
      [SUMMARY]: [`${counted(drcs, 'mismatch', 'mismatches')}. Netgen's comparison is in lvs.rpt.`, ...faults, ''].join(
        '\n',
      ),
    },
    warnings,
    violations: drcs > 0 ? [waivable(fault, 'allow_lvs_mismatch')] : [],
  };
}

export default { lvs: { plan, report } } satisfies Driver;
