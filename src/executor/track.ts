/** Who ran a node and where, for `option.track`. All of it is known locally: nothing is looked up on the network. */
import os from 'node:os';
import { readIfPossible } from '../cache/files.ts';

function userName(): string | undefined {
  try {
    return os.userInfo().username;
  } catch {
    // A container's user may have no entry in the password file.
    return process.env.USER;
  }
}

/** Reads the text of /etc/os-release. */
export function distributionIn(release: string): Record<'distro' | 'osversion', string | undefined> {
  const field = (name: string) => new RegExp(`^${name}="?([^"\n]*)`, 'm').exec(release)?.[1];
  return { distro: field('ID'), osversion: field('VERSION_ID') };
}

/** Named as the `record` keywords are. */
export function machineFacts(): Record<string, string> {
  const address = Object.values(os.networkInterfaces())
    .flat()
    .find((each) => each?.family === 'IPv4' && !each.internal);
  const facts = {
    userid: userName(),
    machine: os.hostname(),
    platform: process.platform === 'darwin' ? 'macos' : process.platform,
    arch: os.machine(),
    ...distributionIn(readIfPossible('/etc/os-release') ?? ''),
    kernelversion: os.release(),
    ipaddr: address?.address,
    macaddr: address?.mac,
  };
  return Object.fromEntries(Object.entries(facts).filter((pair): pair is [string, string] => pair[1] !== undefined));
}
