// Lists the files below a directory, in sorted order.
import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { loadPicomatch } from '../../base/dependencies.js';
import { BetterlettersError } from '../../base/errors.js';
import { REPLACEMENT_CHARACTER } from '../../base/strings.js';
import { trying } from '../system-error.js';
import { IgnoreRules } from './ignore-rules.js';

export interface WalkOptions {
  /** A file must match one of these, if there are any, and none of those that start with `!`. */
  readonly globs: readonly string[];
  readonly hidden: boolean;
  readonly respectIgnore: boolean;
  /** A directory that cannot be read does not stop the walk. */
  readonly onError: (error: unknown) => void;
}

export function walkDirectory(root: string, options: WalkOptions): string[] {
  const isWanted = globFilter(options.globs, root);
  const files: string[] = [];
  const visit = (directory: string, inherited: IgnoreRules | undefined) => {
    try {
      const rules = inherited?.entering(directory);
      for (const entry of trying(`read ${directory}`, () => sortedEntries(directory))) {
        const path = join(directory, entry.name);
        // Editing git's own files would corrupt the repository, so not even --hidden goes there.
        if (entry.name === '.git' || (entry.name.startsWith('.') && !options.hidden)) continue;
        if (rules?.ignores(path, entry.isDirectory())) continue;
        if (!entry.isDirectory() && !(entry.isFile() && isWanted(path))) continue;
        if (entry.name.includes(REPLACEMENT_CHARACTER) && !existsSync(path))
          options.onError(new BetterlettersError('io', `cannot read ${path}: its name is not valid UTF-8; rename it`));
        else if (entry.isDirectory()) visit(path, rules);
        else files.push(path);
      }
    } catch (error) {
      options.onError(error);
    }
  };
  visit(root, options.respectIgnore ? IgnoreRules.above(root) : undefined);
  return files;
}

function sortedEntries(directory: string): Dirent[] {
  return readdirSync(directory, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** A glob with a slash is tried from the working directory and from the walk's root. One without matches at any depth. */
function globFilter(globs: readonly string[], root: string): (path: string) => boolean {
  if (globs.length === 0) return () => true;
  const compile = (glob: string) => loadPicomatch()(glob.includes('/') ? glob : `**/${glob}`, { dot: true });
  const wanted = globs.filter((glob) => !glob.startsWith('!')).map(compile);
  const unwanted = globs
    .filter((glob) => glob.startsWith('!'))
    .flatMap((glob) => [glob.slice(1), `${glob.slice(1)}/**`].map(compile));
  return (path) => {
    const matches = (test: (path: string) => boolean) => test(path) || test(relative(root, path));
    return (wanted.length === 0 || wanted.some(matches)) && !unwanted.some(matches);
  };
}
