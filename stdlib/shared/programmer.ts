/** What the tools that load a bitstream into a board have in common. */
import type { PlanContext, Report, ReportContext } from '../../src/driver.ts';
import { chosenPart } from './fpga-part.ts';
import { assignsPins, constraintFiles, CST, LPF, PCF } from './fpga-pins.ts';

const PIN_FORMATS = new Map([
  ['ice40', PCF],
  ['ecp5', LPF],
  ['gowin', CST],
]);
const NO_BOARD =
  'No board was found. Check that it is plugged in and powered, and that you may use its USB device (on Linux, through a udev rule).';

/** Outputs on arbitrary pins may drive against other chips on the board. */
function checkPins(context: PlanContext): void {
  const format = PIN_FORMATS.get(chosenPart(context)?.facts('family')[0] ?? '');
  if (!format || context.variables.allow_unassigned_pins === true) return;
  if (assignsPins(constraintFiles(context, format.type), format)) return;
  throw new Error(
    `no ${format.type.toUpperCase()} file assigns the pins, so this bitstream could damage a board. Add one to input, or give the step \`with: {allow_unassigned_pins: true}\`.`,
  );
}

/** The node path of the one upstream output with one of these extensions. */
export function bitstreamToLoad(context: PlanContext, extensions: readonly string[]): string {
  const found = context.upstream.filter((path) => extensions.some((extension) => path.endsWith(extension)));
  const [first, second] = found;
  if (first === undefined) throw new Error(`no step in its input makes a bitstream (${extensions.join(', ')})`);
  if (second !== undefined) throw new Error(`it is given several bitstreams (${found.join(', ')}); pick one`);
  checkPins(context);
  return first;
}

export function explainMissingBoard(context: ReportContext, symptom: RegExp): Report {
  const isMissing = context.exitCode !== 0 && [...context.lines(context.log)].some((line) => symptom.test(line));
  return isMissing ? { errors: [NO_BOARD] } : {};
}
