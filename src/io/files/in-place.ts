// Replaces a file's contents so that, whatever happens, the file is whole: old or new.
import {
  type BigIntStats,
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  futimesSync,
  openSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { BetterlettersError } from '../../base/errors.js';
import type { Sink } from '../../base/sink.js';
import { writeFully } from '../descriptors.js';
import { systemReason, trying } from '../system-error.js';
import { type AclSurvey, copyAcl } from './acl.js';
import { copyRange, readRange } from './read-range.js';
import { TemporaryFile } from './temporary-file.js';

export interface InPlaceOptions {
  /** Shared by the files of a run. */
  readonly acls: AclSurvey;
  /** Where to keep the old contents. */
  readonly backupPath?: string;
  /** Make the backup even if nothing changes. */
  readonly alwaysBackUp?: boolean;
}

/** Checked before opening, since opening a named pipe would block. */
export function checkEditable(path: string): void {
  if (trying(`read ${path}`, () => statSync(path)).isFile()) return;
  throw new BetterlettersError('io', `cannot edit ${path} in place: it is not a regular file`);
}

/** Takes the new contents. Nothing is created until they differ from the old, and `end` puts them in place. */
export class InPlaceWriter implements Sink {
  changed = false;
  /** Where symbolic links lead, so that they stay links. */
  private readonly target: string;
  private readonly before: BigIntStats;
  private temporary: TemporaryFile | undefined;
  private length = 0;

  /** @param original The file, open for reading. */
  constructor(
    private readonly path: string,
    private readonly original: number,
    private readonly options: InPlaceOptions,
  ) {
    this.target = realpathSync(path);
    this.before = fstatSync(original, { bigint: true });
  }

  write(bytes: Uint8Array, from: number, to: number): void {
    trying(`write ${this.path}`, () => {
      if (this.temporary || !this.continuesOriginal(bytes, from, to))
        writeFully(this.diverge().fd, bytes, from, to, this.length);
    });
    this.length += to - from;
  }

  end(): void {
    this.changed = this.temporary !== undefined || this.length !== Number(this.before.size);
    const { backupPath, alwaysBackUp } = this.options;
    const temporary = trying(`write ${this.path}`, () => (this.changed ? this.finishTemporary() : undefined));
    if (backupPath !== undefined && (temporary || alwaysBackUp))
      trying(`write the backup ${backupPath}`, () => this.backUp(backupPath));
    if (temporary) trying(`write ${this.path}`, () => this.install(temporary));
  }

  /** Gives up the edit, unless it is done. */
  abandon(): void {
    this.temporary?.remove();
  }

  private continuesOriginal(bytes: Uint8Array, from: number, to: number): boolean {
    let at = from;
    for (const old of readRange(this.original, this.length, this.length + to - from)) {
      if (Buffer.compare(old, bytes.subarray(at, at + old.length)) !== 0) return false;
      at += old.length;
    }
    return at === to;
  }

  /** Beside the target, since a rename cannot cross devices. */
  private diverge(): TemporaryFile {
    if (this.temporary) return this.temporary;
    this.temporary = new TemporaryFile(dirname(this.target));
    copyRange(this.original, this.temporary.fd, 0, this.length);
    return this.temporary;
  }

  private finishTemporary(): TemporaryFile {
    const temporary = this.diverge();
    fsyncSync(temporary.fd);
    const now = statSync(this.target, { bigint: true });
    if (now.ino === this.before.ino && now.size === this.before.size && now.mtimeNs === this.before.mtimeNs)
      return temporary;
    throw new BetterlettersError('io', `${this.path} was changed by another program meanwhile, so it was left alone`);
  }

  private backUp(backupPath: string): void {
    const backup = new TemporaryFile(dirname(backupPath));
    try {
      copyRange(this.original, backup.fd, 0, Number(this.before.size));
      this.copyAccess(backup, dirname(backupPath));
      futimesSync(backup.fd, this.before.atime, this.before.mtime);
      fsyncSync(backup.fd);
      backup.renameTo(backupPath);
    } finally {
      backup.remove();
    }
  }

  /** A rename would cut hard links, and would lose an owner or an ACL that we cannot give the new file. */
  private install(temporary: TemporaryFile): void {
    const directory = dirname(resolve(this.path) === this.target ? this.path : this.target);
    if (this.before.nlink === 1n && this.copyAccess(temporary, directory)) temporary.renameTo(this.target);
    else this.overwriteFrom(temporary);
  }

  /**
   * Returns whether `copy` now has the original's owner, ACL and mode; if not, it stays private.
   * The mode comes last, since a change of owner clears set-id bits, and the group's bits would unmask an inherited ACL.
   */
  private copyAccess(copy: TemporaryFile, directory: string): boolean {
    const [uid, gid, mode] = [this.before.uid, this.before.gid, this.before.mode & 0o7777n].map(Number);
    const own = fstatSync(copy.fd);
    try {
      if (own.uid !== uid || own.gid !== gid) fchownSync(copy.fd, uid, gid);
      const isSafe = this.keepAcl(copy, directory, mode);
      fchmodSync(copy.fd, isSafe ? mode : 0o600);
      return isSafe;
    } catch {
      return false;
    }
  }

  private keepAcl(copy: TemporaryFile, directory: string, mode: number): boolean {
    const { acls } = this.options;
    const hasAcl = acls.ofFile(this.path, this.before);
    const mayInherit = acls.ofDirectory(directory);
    if (hasAcl || mayInherit) return copyAcl(this.target, copy.path, hasAcl === true);
    // Where ACLs cannot be seen, the group's bits may be a mask: harmless only if everyone has them anyway.
    return (hasAcl === false && mayInherit === false) || ((mode >> 3) & ~mode & 0o7) === 0;
  }

  private overwriteFrom(temporary: TemporaryFile): void {
    const oldLength = Number(this.before.size);
    const fd = openSync(this.target, 'r+');
    let begun = false;
    try {
      // What needs new space goes first, so that a full disk shows while the old contents are still there.
      copyRange(temporary.fd, fd, oldLength, this.length);
      begun = true;
      copyRange(temporary.fd, fd, 0, Math.min(oldLength, this.length));
      ftruncateSync(fd, this.length);
      fsyncSync(fd);
      temporary.remove();
    } catch (error) {
      if (!begun) {
        ftruncateSync(fd, oldLength);
        throw error;
      }
      temporary.keep();
      throw new BetterlettersError(
        'io',
        `cannot write ${this.path}: ${systemReason(error)}; its new contents are whole in ${temporary.path}`,
      );
    } finally {
      closeSync(fd);
    }
  }
}
