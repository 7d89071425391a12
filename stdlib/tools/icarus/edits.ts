/** Changes to the staged sources that make Icarus treat them as other tools do. All keep the lines. */
import { endOf, verilogTokens } from '../../../src/formats/verilog-tokens.ts';
import { withEdits, type Edit } from '../../shared/simulation/draft.ts';
import type { VerilogBench } from '../../shared/simulation/verilog-bench.ts';

const REPLACEMENTS = new Map([
  // Nothing seeds a `$random` that has no argument, so each seed of a sweep would run the same test.
  ['$random', '$signed($urandom)'],
  // A `$stop` doesn't say where it is.
  ['$stop', '$fatal(1, "$stop was called")'],
]);

/** Of the calls without arguments. */
function withReplacedCalls(text: string): string {
  if (!/\$random|\$stop/.test(text)) return text;
  const edits = [...verilogTokens(text)].flatMap((call) => {
    const replacement = REPLACEMENTS.get(call.text);
    if (replacement === undefined) return [];
    const [rest] = /^(?: *\( *\)|(?!\s*\())/.exec(text.slice(endOf(call), endOf(call) + 80)) ?? [];
    return rest === undefined ? [] : [{ start: call.start, end: endOf(call) + rest.length, text: replacement }];
  });
  return withEdits(text, edits);
}

function moduleNames(text: string): { name: string; end: number }[] {
  const words = [...verilogTokens(text)].filter(({ kind }) => kind === 'word');
  return words.flatMap((word, at) => (words[at - 1]?.text === 'module' ? [{ name: word.text, end: endOf(word) }] : []));
}

/** Icarus refuses a second module of one name even in a library file, so that one is given a name that nothing uses. */
function hideOverriddenModules({ design, draft }: VerilogBench): void {
  const libraries = design.files.filter(({ isLibrary }) => isLibrary);
  if (libraries.length === 0) return;
  const own = design.files.filter(({ isLibrary }) => !isLibrary);
  const taken = new Set(own.flatMap(({ nodePath }) => moduleNames(draft.text(nodePath)).map(({ name }) => name)));
  for (const [place, { nodePath }] of libraries.entries()) {
    draft.edit(nodePath, (text) => {
      const modules = moduleNames(text);
      const edits = modules
        .filter(({ name }) => taken.has(name))
        .map(({ end }): Edit => ({ start: end, end, text: `$hidden${place}` }));
      for (const { name } of modules) taken.add(name);
      return withEdits(text, edits);
    });
  }
}

export function editForIcarus(bench: VerilogBench): void {
  hideOverriddenModules(bench);
  for (const path of bench.sources) bench.draft.edit(path, withReplacedCalls);
}
