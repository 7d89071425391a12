/** Finds the tool that a call names. People often know it by its program, such as iverilog for icarus. */
import { ProjectError } from '../src/compiler/errors.ts';
import type { ToolRequest } from '../src/compiler/project.ts';
import { suggestion } from '../src/formats/suggest.ts';

export function toolNamed(name: string, tools: readonly ToolRequest[]): ToolRequest {
  const tool = tools.find((each) => each.name === name) ?? tools.find(({ exe }) => exe === name);
  if (tool) return tool;
  const names = tools.map((each) => each.name);
  throw new ProjectError(`unknown tool "${name}"${suggestion(name, names) || '; sc tools lists them'}`);
}
