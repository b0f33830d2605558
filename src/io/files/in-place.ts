// Replaces a file's contents so that, whatever happens, the file is whole: old or new.
import {
  type BigIntStats,
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsync,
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
  /** The path is known not to be a symbolic link. */
  readonly isNoLink?: boolean;
}

/** Checked before opening, since opening a named pipe would block. */
export function checkEditable(path: string): void {
  if (trying(`read ${path}`, () => statSync(path)).isFile()) return;
  throw new BetterlettersError('io', `cannot edit ${path} in place: it is not a regular file`);
}

const flushed = ({ fd }: TemporaryFile): Promise<Error | null> => new Promise((resolve) => fsync(fd, resolve));

/**
 * Takes the new contents, and creates nothing until they differ from the old. `end` starts to flush them, in the
 * background so that the flushes of many files overlap. Once `flushed`, `install` puts them in place.
 */
export class InPlaceWriter implements Sink {
  changed = false;
  /** Never rejects. */
  flushed: Promise<void> | undefined;
  private flushError: Error | undefined;
  private backup: TemporaryFile | undefined;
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
    this.target = options.isNoLink ? resolve(path) : realpathSync(path);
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
    if (this.changed) trying(`write ${this.path}`, () => this.diverge());
    if (backupPath !== undefined && (this.changed || alwaysBackUp))
      trying(`write the backup ${backupPath}`, () => this.startBackup(backupPath));
    const files = [this.temporary, this.backup].filter((file) => file !== undefined);
    if (files.length === 0) return;
    this.flushed = Promise.all(files.map(flushed)).then((errors) => {
      this.flushError = errors.find((error) => error !== null);
    });
  }

  install(): void {
    const { temporary, backup, flushError } = this;
    const { backupPath = '' } = this.options;
    trying(`write ${this.path}`, () => {
      if (flushError) throw flushError;
      if (temporary) this.checkUntouched();
    });
    trying(`write the backup ${backupPath}`, () => backup?.renameTo(backupPath));
    if (temporary) trying(`write ${this.path}`, () => this.replaceBy(temporary));
  }

  /** Gives up the edit, unless it is done. */
  abandon(): void {
    this.temporary?.remove();
    this.backup?.remove();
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

  private checkUntouched(): void {
    const now = statSync(this.target, { bigint: true });
    if (now.ino === this.before.ino && now.size === this.before.size && now.mtimeNs === this.before.mtimeNs) return;
    throw new BetterlettersError('io', `${this.path} was changed by another program meanwhile, so it was left alone`);
  }

  private startBackup(backupPath: string): void {
    this.backup = new TemporaryFile(dirname(backupPath));
    copyRange(this.original, this.backup.fd, 0, Number(this.before.size));
    this.copyAccess(this.backup, dirname(backupPath));
    futimesSync(this.backup.fd, this.before.atime, this.before.mtime);
  }

  /** A rename would cut hard links, and would lose an owner or an ACL that we cannot give the new file. */
  private replaceBy(temporary: TemporaryFile): void {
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
