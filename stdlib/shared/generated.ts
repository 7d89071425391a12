/** The folder of a node where drivers put the files that they write. */
export const GENERATED = 'generated';
