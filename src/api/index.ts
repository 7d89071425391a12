/** What the package exports. Every name here is a promise to later releases, and is in docs/library.md. */
export { ProjectError } from '../compiler/errors.ts';
export type { Diagnostic } from '../compiler/source.ts';
export { LefError, parseLef } from '../formats/lef.ts';
export type * from '../formats/lef/types.ts';
export { Chip } from './chip/chip.ts';
export { Checklist, Flow, FPGA, Library, PDK } from './chip/modules.ts';
export type { FlowNode, Flowgraph, FlowRange, Module, Task } from './chip/types.ts';
export { calcArea, calcDpw, calcYield } from './die.ts';
export type { DieOptions, Manifest, YieldOptions } from './die.ts';
export { KeypathError, TaskError, TaskExecutableNotFound, TaskTimeout, ValueError } from './errors.ts';
export { build, compile, watch } from './project.ts';
export { Schema } from './schema/schema.ts';
export type { Declaration, JournalEntry, Keypath, Parameter, ValueAt } from './schema/types.ts';
export type * from './types.ts';
