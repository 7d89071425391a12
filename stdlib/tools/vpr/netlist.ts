/** The name and ports of the upstream BLIF netlist. */
import type { PlanContext } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';

export interface Netlist {
  readonly model: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

export function readNetlist(context: PlanContext): Netlist {
  const path = `inputs/${context.design}.blif`;
  if (!context.upstream.includes(path)) throw new Error(`no step in its input makes ${context.design}.blif`);
  const [first = ''] = decodeText(context.readUpstream(path)).split(/^\.end\b/m, 1);
  const text = first.replaceAll('\\\n', ' ');
  const wordsAfter = (command: string): string[] =>
    [...text.matchAll(new RegExp(`^\\.${command}\\b(.*)`, 'gm'))].flatMap(([, rest]) => rest?.match(/\S+/g) ?? []);
  const [model] = wordsAfter('model');
  if (model === undefined) throw new Error(`${path} holds no .model`);
  return { model, inputs: wordsAfter('inputs'), outputs: wordsAfter('outputs') };
}
