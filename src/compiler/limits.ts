/** Far above real use. They keep a mistake from taking minutes or all memory. docs/language.md states them. */
export const LIMITS = {
  fileBytes: 8 * 1024 * 1024,
  nesting: 100,
  /** Values in one file, with every alias expanded. */
  values: 2_000_000,
  jobs: 1000,
  nodes: 100_000,
} as const;
