/** Who may use a server. A key is 256 random bits that nobody could guess, so a salted SHA-256 of it is enough to keep. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import fs from 'node:fs';
import { digestOf } from '../cache/digest.ts';
import { parseIfPossible, readIfPossible } from '../cache/files.ts';
import { ProjectError } from '../compiler/errors.ts';

const FORMAT = 1;
const NAME = /^[a-z\d][a-z\d._@-]{0,63}$/i;

interface Account {
  readonly name: string;
  /** Owns the jobs and uploads, so that a later user of the same name gets none of them. */
  readonly id: string;
  readonly salt: string;
  readonly sha256: string;
}

const random = (bytes: number) => randomBytes(bytes).toString('hex');

/** The file is read for each request, so a change holds at once. */
export class Users {
  private readonly file: string;

  constructor(folder: string) {
    this.file = `${folder}/users.json`;
  }

  /** Also when the last one was removed: that must not open the server to all. */
  get wereEverAdded(): boolean {
    return fs.existsSync(this.file);
  }

  names(): string[] {
    return this.read().map(({ name }) => name);
  }

  /** Gives the new key. An existing user's old one stops working. */
  add(name: string): string {
    if (!NAME.test(name)) throw new ProjectError(`"${name}" can't name a user; use up to 64 letters, digits and ._@-`);
    const [accounts, key, salt] = [this.read(), random(32), random(16)];
    const id = accounts.find((account) => account.name === name)?.id ?? random(8);
    this.write([
      ...accounts.filter((account) => account.name !== name),
      { name, id, salt, sha256: digestOf(salt + key) },
    ]);
    return key;
  }

  remove(name: string): void {
    if (!this.names().includes(name)) throw new ProjectError(`there is no user "${name}"`);
    this.write(this.read().filter((account) => account.name !== name));
  }

  /** Undefined when the name or the key is wrong. */
  idOf(name: string, key: string): string | undefined {
    const { id, salt = '', sha256 = '' } = this.read().find((account) => account.name === name) ?? {};
    const [given, kept] = [Buffer.from(digestOf(salt + key)), Buffer.from(sha256)];
    return given.length === kept.length && timingSafeEqual(given, kept) ? id : undefined;
  }

  private read(): Account[] {
    if (!this.wereEverAdded) return [];
    const { version, users } = (parseIfPossible(readIfPossible(this.file)) ?? {}) as Record<string, unknown>;
    if (version !== FORMAT || !Array.isArray(users))
      throw new ProjectError(`${this.file} is damaged, unreadable or of a newer sc`);
    return users as Account[];
  }

  private write(users: readonly Account[]): void {
    const temporary = `${this.file}.${process.pid}`;
    fs.writeFileSync(temporary, `${JSON.stringify({ version: FORMAT, users }, undefined, 2)}\n`, {
      mode: 0o600,
      flush: true,
    });
    fs.renameSync(temporary, this.file);
  }
}
