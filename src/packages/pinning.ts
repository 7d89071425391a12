/** Changes to the lock file, which other builds of the project may be making at the same time. */
import fs from 'node:fs';
import { errorCode, removeIfEmpty } from '../cache/files.ts';
import { acquireLock } from '../cache/lock.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { changePins, keyText, readPins, type Pin } from './lock-file.ts';

async function changeAlone(file: string, change: (pins: readonly Pin[]) => readonly Pin[]): Promise<void> {
  // Beside the file, since two builds need not share a cache or a build folder.
  const folder = `${file}.busy`;
  let release;
  try {
    while (!release) {
      const prepare = () => void fs.mkdirSync(folder, { recursive: true });
      release = await acquireLock(folder, { prepare, onWait: () => undefined }).catch((error: unknown) => {
        // The last holder has just removed the folder.
        if (errorCode(error) !== 'ENOENT') throw error;
        return undefined;
      });
    }
    changePins(file, change);
  } catch (error) {
    throw error instanceof ProjectError ? error : new ProjectError(`can't write ${file}: ${messageOf(error)}`);
  } finally {
    release?.();
    removeIfEmpty(folder);
  }
}

/** Unless it `replaces`, a pin that another build has made meanwhile stands. */
export async function addPin(file: string, pin: Pin, replaces: boolean): Promise<void> {
  const isRival = (other: Pin) => keyText(other) === keyText(pin);
  const isSameKind = (other: Pin) => (other.commit === undefined) === (pin.commit === undefined);
  await changeAlone(file, (pins) =>
    !replaces && pins.filter(isRival).some(isSameKind) ? pins : [...pins.filter((other) => !isRival(other)), pin],
  );
}

/** Tells whether there was any to drop. */
export async function dropPins(file: string, isOutdated: (pin: Pin) => boolean): Promise<boolean> {
  if (!readPins(file).some(isOutdated)) return false;
  await changeAlone(file, (pins) => pins.filter((pin) => !isOutdated(pin)));
  return true;
}
