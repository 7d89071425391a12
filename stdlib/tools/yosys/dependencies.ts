/** Checks that Yosys read nothing but the node's files and its own: any other file would be missing from the key. */
import type { ReportContext } from '../../../src/driver.ts';
import { HOW_TO_DECLARE } from '../../shared/verilog/declared.ts';

export const DEPENDENCY_LIST = 'reports/dependencies.d';
/** A small file that every Yosys has. */
export const SHARE_FOLDER_MARKER = 'pmux2mux.v';

const ABC_SCRATCH_FILE = /\/yosys-abc-\w{6}\/[^/]+$/;

function filesRead(makeRule: string): string[] {
  const words = makeRule.replace(/\n$/, '').split(/(?<!\\) /);
  return words.slice(words.findIndex((word) => word.endsWith(':')) + 1).map((word) => word.replaceAll('\\ ', ' '));
}

export function unstagedReads(context: ReportContext): string[] {
  const rule = context.read(DEPENDENCY_LIST);
  if (rule === undefined) return [`Yosys did not list the files that it read in ${DEPENDENCY_LIST}`];
  const files = filesRead(rule);
  const marker = files.find((file) => file.startsWith('/') && file.endsWith(`/${SHARE_FOLDER_MARKER}`));
  const shareFolder = marker?.slice(0, -SHARE_FOLDER_MARKER.length);
  const leavesItsFolder = (file: string): boolean => {
    const rest = shareFolder && file.startsWith(shareFolder) ? file.slice(shareFolder.length) : file;
    return rest.startsWith('/') || rest.split('/').includes('..');
  };
  return files
    .filter((file) => leavesItsFolder(file) && !ABC_SCRATCH_FILE.test(file))
    .map(
      (file) =>
        `Yosys read ${file}, which sc did not stage, so a change to it would go unnoticed. ${HOW_TO_DECLARE} ` +
        "Then name it from the project's folder, without `..`.",
    );
}
