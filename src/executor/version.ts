declare const SC_VERSION: string;
declare const SC_BUILD_ID: string;

/** Both are filled in by scripts/build.js. */
export const VERSION = SC_VERSION;
/** A digest of sc's own sources: what one build of sc remembered is not trusted by another. */
export const BUILD_ID = SC_BUILD_ID;
