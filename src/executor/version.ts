declare const SC_VERSION: string;
declare const SC_BUILD_ID: string;
declare const SC_IS_LIBRARY: boolean;

/** Then the process is somebody else's, and its settings are left alone. */
export const IS_LIBRARY = SC_IS_LIBRARY;

/** Both are filled in by scripts/build.js. */
export const VERSION = SC_VERSION;
/** A digest of sc's own sources: what one build of sc remembered is not trusted by another. */
export const BUILD_ID = SC_BUILD_ID;
