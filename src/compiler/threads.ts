/** `${{ threads }}`: the cores that a node is granted. Known only when it starts, and never part of its key. */
export const THREADS = 'threads';
export const THREADS_VARIABLE = 'SC_THREADS';
/** Stands for that number inside an argument. No real argument can hold a NUL. */
export const THREADS_MARK = '\0threads\0';
