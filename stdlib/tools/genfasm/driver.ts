import type { Driver, Plan, PlanContext, Report, ReportContext } from '../../../src/driver.ts';
import { requiredPart } from '../../shared/fpga-part.ts';
import { deviceArguments, resultArguments } from '../vpr/device.ts';
import { readLog } from '../vpr/log.ts';
import { readNetlist } from '../vpr/netlist.ts';

type Data = { readonly written: string; readonly output: string; readonly warnings: readonly string[] };

const NO_LUT_METADATA = /Failed to find LUT output definition\./;

function plan(context: PlanContext): Plan {
  const part = requiredPart(context);
  const args = [
    ...deviceArguments(context, part),
    ...resultArguments(context, { net: 'inputs', place: 'inputs', route: 'inputs' }),
    ...['--timing_analysis', 'off'],
    ...context.options,
  ];
  const noGraph = `the FASM holds no routing between blocks, since fpga.${part.name}.file.graphfile gives no graph with fasm_features`;
  const data: Data = {
    written: `${readNetlist(context).model}.fasm`,
    output: `outputs/${context.design}.fasm`,
    warnings: part.files('graphfile').length > 0 ? [] : [noGraph],
  };
  return { commands: [{ args }], data };
}

function report(context: ReportContext): Report {
  const { written, output, warnings } = context.data as Data;
  const { errors, isRouted } = readLog(context);
  if (context.exitCode !== 0 || errors.length > 0)
    return {
      errors: errors.map((error) =>
        error.replace(NO_LUT_METADATA, '$& Give it fasm_type and fasm_lut metadata in the architecture file.'),
      ),
    };
  // genfasm writes its file and exits with 0 even so.
  if (!isRouted) return { errors: [`genfasm did not find the routing legal; see ${context.log}`] };
  const features = context.read(written) ?? '';
  if (features.trim() === '')
    return { errors: ['genfasm wrote no feature: the architecture file has no FASM metadata'] };
  return { files: { [output]: features }, warnings };
}

export default { bitstream: { plan, report } } satisfies Driver;
