/** The chosen FPGA. Its name stays out of the key, so that a step reruns only when a fact that it uses changes. */
import type { PlanContext } from '../../src/driver.ts';
import { decodeText } from '../../src/formats/text.ts';
import { asString, asStrings } from './values.ts';
import { safePath } from './verilog/files.ts';

export interface FpgaPart {
  readonly name: string;
  /** The value of `fpga.<part>.var.<fact>`, which must be set. */
  fact(fact: string): string;
  /** The words of `fpga.<part>.var.<fact>`, if any. */
  facts(fact: string): string[];
  /** The project paths under `fpga.<part>.file.<key>`. */
  files(key: string): string[];
  /** Stages them as UTF-8, under names that are safe in any script. */
  stageTexts(key: string): string[];
  lutSize(): number;
}

export function chosenPart(context: PlanContext): FpgaPart | undefined {
  const name = asString(context.peek('fpga', 'partname'));
  if (name === undefined) return undefined;
  const files = (key: string): string[] => asStrings(context.peek('fpga', name, 'file', key));
  return {
    name,
    files,
    facts: (fact) => asStrings(context.peek('fpga', name, 'var', fact)),
    stageTexts: (key) =>
      files(key).map((path) =>
        context.stage(path, { at: safePath(context.stagedPath(path)), content: decodeText(context.read(path)) }),
      ),
    lutSize() {
      const size = Number(context.peek('fpga', name, 'lutsize'));
      if (size >= 2) return size;
      throw new Error(`fpga.${name}.lutsize must be set to the number of inputs of a LUT, which is 2 or more`);
    },
    fact(fact) {
      const value = asString(context.peek('fpga', name, 'var', fact));
      if (value !== undefined && /^\w[\w/-]*$/.test(value)) return value;
      throw new Error(`fpga.${name}.var.${fact} must be set to one word`);
    },
  };
}

export function requiredPart(context: PlanContext): FpgaPart {
  const part = chosenPart(context);
  if (!part) throw new Error('set fpga.partname to the FPGA to build for');
  return part;
}

/** Whether an architecture file describes the part, in place of a family that the tools know. */
export function isDescribed(part: FpgaPart): boolean {
  return part.files('archfile').length > 0;
}
