/** Far above real use. They keep a mistake from taking minutes or all memory. docs/language.md states them. */
export const LIMITS = {
  fileBytes: 8 * 1024 * 1024,
  /** Of values in a file, of modules that use modules, and of libraries that use libraries. */
  nesting: 100,
  /** Values in one file, with every alias expanded. */
  values: 2_000_000,
  /** A long text counts as one value for every so many characters. */
  charactersPerValue: 32,
  jobs: 1000,
  nodes: 100_000,
  /** From a node to one of its inputs. */
  links: 1_000_000,
  /** Of one pattern's braces. */
  alternatives: 1000,
} as const;
