/** What builds on a cluster keep in the state folder. */
import path from 'node:path';

/** A folder for each node's job, from before its submission until its result has been taken. */
export function jobsFolderIn(stateFolder: string): string {
  return path.join(stateFolder, 'jobs');
}

/** The jobs that ask about the compute nodes' tools, and their last answers. */
export function probesFolderIn(stateFolder: string): string {
  return path.join(stateFolder, 'probes');
}
