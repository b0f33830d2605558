// Resolves the name in `\p{..}` to its code points.
import { CharSet } from './char-set.js';
import { looseName, unicodeTable, unpackBounds } from './tables.js';

/** Where a name without `property=` is looked for, in order. */
const BARE_NAME_PROPERTIES = ['binary', 'gc', 'sc'];
const TRUE_VALUES = ['y', 'yes', 't', 'true'];
const FALSE_VALUES = ['n', 'no', 'f', 'false'];

const unpacked = new Map<number, CharSet>();

function lookUp(property: string, value: string): CharSet | undefined {
  const { sets } = unicodeTable('properties');
  const name = sets.indexOf(` ${property}=${value} `);
  if (name < 0) return undefined;
  const end = sets.indexOf('\n', name);
  const set = unpacked.get(end) ?? new CharSet(unpackBounds(sets.slice(sets.lastIndexOf(' ', end) + 1, end)));
  unpacked.set(end, set);
  return set;
}

function lookUpBare(name: string): CharSet | undefined {
  for (const property of BARE_NAME_PROPERTIES) {
    const set = lookUp(property, name);
    if (set) return set;
  }
  return name.startsWith('in') ? lookUp('blk', name.slice(2)) : undefined;
}

/** Takes `Greek`, `IsGreek`, `sc=Greek`, `sc:Greek`, `InArmenian`, `Age=5.2` or `Emoji=No`. */
export function findProperty(name: string): CharSet | undefined {
  const [property, value, ...rest] = looseName(name).split(/[=:]/);
  if (rest.length > 0) return undefined;
  if (value === undefined) return lookUpBare(property) ?? lookUpBare(property.replace(/^is/, ''));
  const binary = lookUp('binary', property);
  if (binary && TRUE_VALUES.includes(value)) return binary;
  if (binary && FALSE_VALUES.includes(value)) return knownProperty('Any').subtract(binary);
  const { properties } = unicodeTable('properties');
  return Object.hasOwn(properties, property) ? lookUp(properties[property], value) : undefined;
}

/** For names that our own code spells. */
export function knownProperty(name: string): CharSet {
  const set = findProperty(name);
  if (!set) throw new Error(`the Unicode tables lack ${name}`);
  return set;
}
