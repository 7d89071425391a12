/**
 * Fits V8 to the work, in the command only. While any of its flags is changed, it declines the code caches of whatever
 * is loaded, Node's own modules included.
 */
import { IS_LIBRARY } from './version.ts';

/** On when the heap is collected, and when a function is profiled. */
const LIMITS_OF_NODE_20 = [
  { flag: 'minor-gc-task-trigger', held: 100, usual: 80 },
  { flag: 'interrupt-budget-for-feedback-allocation', held: 100_000, usual: 940 },
  { flag: 'interrupt-budget-factor-for-feedback-allocation', held: 1000, usual: 8 },
];
/** Limits and not switches, so that lifting them can't turn on a compiler that this Node has off. */
const COMPILER_LIMITS = [
  { flag: 'max-optimized-bytecode-size', held: 0, usual: 61440 },
  { flag: 'baseline-batch-compilation-threshold', held: 1e9, usual: 4096 },
  { flag: 'regexp-tier-up-ticks', held: 1000, usual: 1 },
  ...(process.versions.node.startsWith('20.') ? LIMITS_OF_NODE_20 : []),
];
/** V8 complains of a flag that it doesn't know. This is the last that was seen to have these, with those defaults. */
const LAST_KNOWN_V8 = 13;
const SHORT_BUILD_MILLISECONDS = 250;

let areCompilersHeld = false;

function setFlags(flags: string): void {
  if (!IS_LIBRARY) process.getBuiltinModule('node:v8').setFlagsFromString(flags);
}

function setLimits(to: 'held' | 'usual'): void {
  setFlags(COMPILER_LIMITS.map((limit) => `--${limit.flag}=${limit[to]}`).join(' '));
}

/** With much memory free, V8 lets a large project's parse tree pile up to twice what is alive. */
export function growHeapSlowly(): void {
  setFlags('--heap-growing-percent=20');
}

/** A short build is over before compiled code pays back, and the compilers take a core from its commands. */
export function holdCompilersBriefly(): void {
  if (IS_LIBRARY || parseInt(process.versions.v8) > LAST_KNOWN_V8) return;
  setLimits('held');
  areCompilersHeld = true;
  setTimeout(releaseCompilers, SHORT_BUILD_MILLISECONDS).unref();
}

/** Call it before much code is loaded. */
export function releaseCompilers(): void {
  if (areCompilersHeld) setLimits('usual');
  areCompilersHeld = false;
}
