// Makes one scope of the built-in rules, the known values and the user's own patterns.
import type { OpenMatchSource } from '../regex/match-cursor.js';
import type { Matcher } from '../regex/search.js';
import { builtInFamilies } from './built-in.js';
import { KnownMatcher } from './known/matcher.js';
import { collectKnownValues, type KnownValue } from './known/values.js';
import { type Family, MergingCursor } from './merging-cursor.js';

export interface SecretSources {
  readonly builtIn: boolean;
  readonly variables: readonly string[];
  readonly files: readonly string[];
  readonly encoding: string | undefined;
}

export interface Secrets {
  /** The name of each rule. In a match, the user's patterns are numbered after these. */
  readonly names: readonly string[];
  readonly warnings: readonly string[];
  mergedWith(own: readonly Matcher[], path?: string): OpenMatchSource;
}

export function findSecrets({ builtIn, variables, files, encoding }: SecretSources): Secrets {
  const { values, warnings } = collectKnownValues(variables, files, encoding);
  const families = [...(values.length > 0 ? [knownFamily(values)] : []), ...(builtIn ? builtInFamilies() : [])];
  const names = families.flatMap((family) => family.names);
  return {
    names,
    warnings,
    mergedWith(own, path) {
      const all = [
        ...families.map((family) => family.inFile?.(path) ?? family),
        ...own.map((matcher): Family => ({ names: [''], matcher, overlap: 0 })),
      ];
      return (haystack) => new MergingCursor(all, names.length, haystack);
    },
  };
}

function knownFamily(values: readonly KnownValue[]): Family {
  const matcher = new KnownMatcher(values.map(({ value }) => value));
  return { names: values.map(({ name }) => name), matcher, overlap: Infinity, closers: matcher.closers };
}
