/** A ticket is written before a node's job is submitted, so that the next build finds the job if this one is killed. */
import fs from 'node:fs';
import path from 'node:path';
import { namesIn, parseIfPossible, readIfPossible, replaceFile } from '../../../cache/files.ts';
import type { Site } from '../../../compiler/project.ts';
import { jobsFolderIn } from '../../cluster-folders.ts';

const FORMAT = 1;
const TICKET = 'ticket.json';

export interface Ticket {
  readonly system: Site['name'];
  /** The node's folder, from the build folder. */
  readonly node: string;
  readonly key: string;
  /** A digest of where it was sent, and of what it asked for there. */
  readonly terms: string;
  /** The stamps of the files that it shares with other nodes, by node path. */
  readonly shared: Readonly<Record<string, number>>;
}

export interface LeftTicket extends Ticket {
  readonly jobFolder: string;
  readonly nodeFolder: string;
}

export function writeTicket(jobFolder: string, ticket: Ticket): void {
  replaceFile(`${jobFolder}/${TICKET}`, JSON.stringify({ version: FORMAT, ...ticket }));
}

export function removeTicket(jobFolder: string): void {
  fs.rmSync(`${jobFolder}/${TICKET}`, { force: true });
}

export function ticketsIn(stateFolders: readonly string[]): LeftTicket[] {
  return [...new Set(stateFolders)].flatMap((stateFolder) =>
    namesIn(jobsFolderIn(stateFolder)).flatMap((name) => {
      const jobFolder = path.join(jobsFolderIn(stateFolder), name);
      const ticket = parseIfPossible(readIfPossible(`${jobFolder}/${TICKET}`)) as
        (Ticket & { version: number }) | null | undefined;
      return ticket?.version === FORMAT
        ? [{ ...ticket, jobFolder, nodeFolder: path.join(stateFolder, '..', ticket.node) }]
        : [];
    }),
  );
}
