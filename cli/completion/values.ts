/** The words that a placeholder of the usage, such as STEP, stands for. */
import { COMMANDS, type Call } from '../usage.ts';

export interface Candidate {
  readonly word: string;
  readonly description?: string;
}

export interface Offers {
  readonly candidates?: readonly Candidate[];
  /** These are left to the shell. */
  readonly paths?: 'files' | 'folders';
}

const words = (all: readonly string[]): Offers => ({ candidates: all.map((word) => ({ word })) });

export function commandNames(): Candidate[] {
  return Object.entries(COMMANDS).map(([word, spec]) => ({ word, description: spec?.summary }));
}

async function catalogue() {
  const { stdlibFolder } = await import('../../src/compiler/stdlib.ts');
  return (await import('../../src/report/catalogue.ts')).readCatalogue(stdlibFolder);
}

async function offersForOne(placeholder: string, typed: string, call: Call): Promise<Offers> {
  const project = () => import('./project-names.ts');
  switch (placeholder) {
    case 'JOB':
      return words((await project()).jobNames(call));
    case 'OLD':
    case 'NEW':
      return { ...words((await project()).jobNames(call)), paths: 'files' };
    case 'CHECKLIST':
      return words((await project()).namesAt(['checklist'], call));
    case 'ITEM':
      return words((await project()).namesAt(['checklist', call.operands[0] ?? ''], call));
    case 'STEP':
      return { candidates: (await project()).stepNames(call) };
    case 'KEYPATH':
    case 'KEYPATH=VALUE':
      return { candidates: (await project()).keypaths(typed, placeholder === 'KEYPATH' ? '' : '=', call) };
    case 'COMMAND':
      return { candidates: commandNames() };
    case 'KIND':
      return words(Object.keys(await catalogue()));
    case 'TOOL':
      return words((await import('../../src/compiler/stdlib.ts')).stdlibTools());
    case 'PART':
      return words((await catalogue()).parts.flatMap(({ parts }) => parts));
    case 'FOLDER':
      return { paths: 'folders' };
    case 'FILE':
    case 'PROJECT':
      return { paths: 'files' };
    default:
      // What is in lower case stands for itself.
      return /^[a-z]/.test(placeholder) ? words([placeholder]) : {};
  }
}

/** `placeholder` may list alternatives, as in `KEYPATH|COMMAND`. */
export async function offersFor(placeholder: string, typed: string, call: Call): Promise<Offers> {
  const all = await Promise.all(placeholder.split('|').map((each) => offersForOne(each.trim(), typed, call)));
  return { candidates: all.flatMap(({ candidates = [] }) => candidates), paths: all.find(({ paths }) => paths)?.paths };
}
