// Git's ignore rules as they apply in one directory: its own `.gitignore`, then those of the directories above it.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Ignore } from 'ignore';
import { loadIgnore, loadOs } from '../../base/dependencies.js';
import { trying } from '../system-error.js';

interface Layer {
  /** The directory that the rules are relative to. */
  readonly base: string;
  readonly rules: Ignore;
}

export class IgnoreRules {
  /** @param layers The nearest first. */
  private constructor(private readonly layers: readonly Layer[]) {}

  /** The rules that a walk of `root` inherits from the repository around it, if there is one. */
  static above(root: string): IgnoreRules {
    const directories = [resolve(root)];
    while (!existsSync(join(directories[0], '.git'))) {
      if (dirname(directories[0]) === directories[0]) return new IgnoreRules([]);
      directories.unshift(dirname(directories[0]));
    }
    const [top] = directories;
    const usersOwn = join(process.env.XDG_CONFIG_HOME || join(loadOs().homedir(), '.config'), 'git', 'ignore');
    const general = new IgnoreRules([]).adding(top, usersOwn).adding(top, join(top, '.git', 'info', 'exclude'));
    const inherited = directories.slice(0, -1).reduce((rules, directory) => rules.entering(directory), general);
    // A directory that is named outright is wanted, even if the rules would hide all of it.
    return directories.length > 1 && inherited.ignores(root, true) ? new IgnoreRules([]) : inherited;
  }

  entering(directory: string): IgnoreRules {
    return this.adding(directory, join(directory, '.gitignore'));
  }

  ignores(path: string, isDirectory: boolean): boolean {
    for (const { base, rules } of this.layers) {
      const { ignored, unignored } = rules.test(relative(base, path) + (isDirectory ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private adding(base: string, file: string): IgnoreRules {
    if (!existsSync(file)) return this;
    const text = trying(`read ${file}`, () => readFileSync(file, 'utf8'));
    const rules = loadIgnore()({ ignorecase: false, allowRelativePaths: true }).add(text);
    return new IgnoreRules([{ base, rules }, ...this.layers]);
  }
}
