/** The standard library's tools as they are declared, apart from any project. */
import { createContext } from './compile.ts';
import type { Host } from './host.ts';
import { branch, type Branch } from './layer.ts';
import { ModuleLoader } from './modules.ts';
import { NodeSettings } from './node-settings.ts';
import type { ToolRequest } from './project.ts';
import { resolveBranch } from './resolve.ts';
import { stdlibFile, stdlibTools } from './stdlib.ts';
import { toolRequestOf } from './tool-requests.ts';

export function stdlibToolLayer(name: string, host: Host): Branch | undefined {
  const file = stdlibFile(`tools/${name}`);
  return file === undefined ? undefined : new ModuleLoader(createContext(host, '/')).loadFile(file, false);
}

export function declaredTools(host: Host, root: string): ToolRequest[] {
  const context = createContext(host, root);
  return stdlibTools().flatMap((tool) => {
    const job = stdlibToolLayer(tool, host);
    if (!job) return [];
    const node = { step: tool, index: '0', keys: branch(job.origin), inputs: [] };
    return [
      toolRequestOf(
        new NodeSettings({ node, tool, task: '', job, tree: resolveBranch(job, context), own: {} }),
        context,
      ),
    ];
  });
}
