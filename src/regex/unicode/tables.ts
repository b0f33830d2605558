// The format of the Unicode tables that the build writes, and their loading.
import { readTextAsset } from '../../base/assets.js';

/** What everyday patterns need. Each is a file of its own, because reading it is part of start-up. */
interface CommonTables extends Record<CommonClassName, readonly number[]> {
  /** The groups of characters that simple case folding makes equal, each between spaces. */
  caseOrbits: string;
}

/** `\w`, `\d`, `\s`, PCRE's `[:alnum:]` and the two properties that lower-casing needs. Their tables are their bounds. */
type CommonClassName = 'word' | 'digit' | 'space' | 'lettersAndNumbers' | 'cased' | 'caseIgnorable';

/** What `\p{..}` needs. Every name is in the form that `looseName` gives. */
export interface PropertyTables {
  /** The short name of a property with values, for each of its names. */
  properties: Record<string, string>;
  /**
   * A line for each set: every `property=value` that names it, each between spaces, and then its packed bounds. Binary
   * properties are the values of `binary`. Searching one string takes far less than parsing thousands.
   */
  sets: string;
}

export type UnicodeTables = CommonTables & { properties: PropertyTables };

const loaded: Partial<UnicodeTables> = {};

export function unicodeTable<Name extends keyof UnicodeTables>(name: Name): UnicodeTables[Name] {
  const table: UnicodeTables[Name] = loaded[name] ?? JSON.parse(readTextAsset(`unicode-${name}.json`));
  loaded[name] = table;
  return table;
}

/** Unicode's loose matching of names (UAX44-LM3) ignores case, spaces, hyphens and underscores. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** Their differences, in base 36, joined by commas. */
export function packBounds(bounds: readonly number[]): string {
  return bounds.map((bound, index) => (bound - (bounds[index - 1] ?? 0)).toString(36)).join();
}

export function unpackBounds(packed: string): number[] {
  const bounds = packed ? packed.split(',').map((difference) => Number.parseInt(difference, 36)) : [];
  for (let index = 1; index < bounds.length; index++) bounds[index] += bounds[index - 1];
  return bounds;
}
