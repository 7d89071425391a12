/**
 * Fits V8 to the work, in the command only. While any of its flags is changed, it declines the code caches of whatever
 * is loaded, Node's own modules included.
 */
import { IS_LIBRARY } from './version.ts';

/** Limits and not switches, so that lifting them can't turn on a compiler that this Node has off. */
const COMPILERS_HELD = '--max-optimized-bytecode-size=0 --baseline-batch-compilation-threshold=1000000000';
const COMPILERS_AS_USUAL = '--max-optimized-bytecode-size=61440 --baseline-batch-compilation-threshold=4096';
/** V8 complains of a flag that it doesn't know. This is the last that was seen to have these, with those defaults. */
const LAST_KNOWN_V8 = 13;
const SHORT_BUILD_MILLISECONDS = 250;

let areCompilersHeld = false;

function setFlags(flags: string): void {
  if (!IS_LIBRARY) process.getBuiltinModule('node:v8').setFlagsFromString(flags);
}

/** With much memory free, V8 lets a large project's parse tree pile up to twice what is alive. */
export function growHeapSlowly(): void {
  setFlags('--heap-growing-percent=20');
}

/** A short build is over before compiled code pays back, and the compilers take a core from its commands. */
export function holdCompilersBriefly(): void {
  if (IS_LIBRARY || parseInt(process.versions.v8) > LAST_KNOWN_V8) return;
  setFlags(COMPILERS_HELD);
  areCompilersHeld = true;
  setTimeout(releaseCompilers, SHORT_BUILD_MILLISECONDS).unref();
}

/** Call it before much code is loaded. */
export function releaseCompilers(): void {
  if (areCompilersHeld) setFlags(COMPILERS_AS_USUAL);
  areCompilersHeld = false;
}
