/** The keywords that sc shares with SiliconCompiler. */
import type { Keyword } from '../keyword.ts';
import { arg } from './arg.ts';
import { asic } from './asic.ts';
import { checklist } from './checklist.ts';
import { constraint } from './constraint.ts';
import { datasheet } from './datasheet.ts';
import { design } from './design.ts';
import { flowgraph } from './flowgraph.ts';
import { fpga } from './fpga.ts';
import { input } from './input.ts';
import { metric } from './metric.ts';
import { option } from './option.ts';
import { output } from './output.ts';
import { packageKeywords } from './package.ts';
import { pdk } from './pdk.ts';
import { record } from './record.ts';
import { schematic } from './schematic.ts';
import { schemaversion } from './schemaversion.ts';
import { tool } from './tool.ts';

export const keywords: readonly Keyword[] = [
  ...design,
  ...input,
  ...output,
  ...option,
  ...flowgraph,
  ...tool,
  ...fpga,
  ...asic,
  ...constraint,
  ...pdk,
  ...packageKeywords,
  ...checklist,
  ...schematic,
  ...datasheet,
  ...metric,
  ...record,
  ...arg,
  ...schemaversion,
];
