import type { Driver, Plan, PlanContext, Report, ReportContext } from '../../../src/driver.ts';
import { parseLef } from '../../../src/formats/lef.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { processOf, technologyLefs } from '../../shared/asic/pdk.ts';
import { stageRowLefs } from '../../shared/rows/lefs.ts';
import { counted, FACTS, firstFew, programCommand, readFacts, tclScript, waivable } from '../../shared/tool-script.ts';
import { asString, unique } from '../../shared/values.ts';
import { PLACED, ROUTED, WIRING, type Request, type Wiring } from './request.ts';

function layerCount(context: PlanContext): number {
  const process = processOf(context);
  const metals = technologyLefs(context, process, 'qrouter')
    .flatMap((file) => Object.entries(parseLef(context.read(file), file).layers))
    .flatMap(([name, { type }]) => (type === 'ROUTING' ? name : []));
  const highest = asString(context.get('pdk', process.pdk, 'maxlayer', process.stackup)) ?? metals.at(-1) ?? '';
  const count = Number(context.variables.layers ?? metals.indexOf(highest) + 1);
  if (count >= 3 && count <= metals.length) return count;
  throw new Error(`layers must be from 3 to ${metals.length}, since pins lie on the second and third metal`);
}

function plan(context: PlanContext): Plan {
  const { design, top, variables } = context;
  const source = `inputs/${design}.def`;
  context.alias(source, PLACED);
  const placed = decodeText(context.readUpstream(source));
  const supplies = ['POWER', 'GROUND'].map((use) => {
    const [, net] = new RegExp(`\\+ NET (\\S+)[^;]*\\+ USE ${use}`).exec(placed) ?? [];
    if (net === undefined) throw new Error(`${source} has no pin with USE ${use}`);
    return net;
  });
  const request: Request = { design, top, lefs: stageRowLefs(context, 'qrouter'), supplies };
  const settings = {
    lefs: request.lefs,
    supplies,
    placed: PLACED,
    routed: ROUTED,
    layers: layerCount(context),
    passes: variables.passes ?? 0,
  };
  const script = tclScript(context, 'qrouter', 'route', settings, 'quit');
  return {
    commands: [
      { args: ['-nog', ...context.options, '-s', script] },
      programCommand(context, 'qrouter', 'route', request),
    ],
  };
}

function report(context: ReportContext): Report {
  const { told, errors } = readFacts(context, 'qrouter');
  if (errors.length > 0 || context.exitCode !== 0) return { errors };
  const text = context.read(WIRING);
  if (text === undefined) return { errors: [`${WIRING} is missing`] };
  const { bare, ...metrics } = JSON.parse(text) as Wiring;
  const unrouted = unique([...told('unrouted').flat(), ...bare]);
  const fault =
    `qrouter left ${counted(unrouted.length, 'net')} unrouted: ${firstFew(unrouted)}. ` +
    "Lower constraint.density, enlarge constraint.outline, or raise the step's layers or passes.";
  return {
    metrics: { ...metrics, drcs: unrouted.length },
    sources: { nets: WIRING, vias: WIRING, wirelength: WIRING, drcs: FACTS },
    violations: unrouted.length > 0 ? [waivable(fault, 'allow_unrouted')] : [],
  };
}

export default { route: { plan, report } } satisfies Driver;
