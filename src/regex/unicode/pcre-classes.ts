// The classes and properties as PCRE2 10.42 defines them under UCP, where that differs from Unicode's own advice.
import { lazy } from '../../base/lazy.js';
import { CharSet } from './char-set.js';
import { type PerlClassName, type PosixClassName, perlClass, posixClass } from './named-classes.js';
import { findProperty, knownProperty } from './properties.js';
import { looseName, unicodeTable } from './tables.js';

const MONGOLIAN_VOWEL_SEPARATOR = 0x180e;

const anyOf = (...names: string[]): CharSet => CharSet.union(names.map(knownProperty));
const alnum = lazy(() => new CharSet(unicodeTable('lettersAndNumbers')));
const word = lazy(() => alnum().union(CharSet.of(0x5f)));
const space = lazy(() => perlClass('space', true).union(CharSet.of(MONGOLIAN_VOWEL_SEPARATOR)));
/** All that marks the page, and the format characters but for the Arabic letter mark and the isolates. */
const inked = () => anyOf('L', 'M', 'N', 'P', 'S', 'Cf').subtract(CharSet.of(0x61c, 0x2066, 0x2067, 0x2068, 0x2069));

const CLASSES: Record<PerlClassName | PosixClassName, () => CharSet> = {
  alnum,
  alpha: () => anyOf('L'),
  ascii: () => posixClass('ascii'),
  blank: () => perlClass('horizontalSpace', true),
  cntrl: () => anyOf('Cc'),
  digit: () => perlClass('digit', true),
  graph: () => inked().subtract(CharSet.of(MONGOLIAN_VOWEL_SEPARATOR)),
  horizontalSpace: () => perlClass('horizontalSpace', true),
  lower: () => anyOf('Ll'),
  print: () => inked().union(anyOf('Zs')),
  punct: () => anyOf('P').union(posixClass('punct')),
  space,
  upper: () => anyOf('Lu'),
  verticalSpace: () => perlClass('verticalSpace', true),
  word,
  xdigit: () => posixClass('xdigit'),
};

const OWN_PROPERTIES: Record<string, () => CharSet> = {
  'l&': () => anyOf('Lu', 'Ll', 'Lt'),
  xan: alnum,
  xps: space,
  xsp: space,
  xwd: word,
  xuc: () =>
    anyOf('Any')
      .subtract(CharSet.range(0, 0x9f))
      .union(CharSet.of(0x24, 0x40, 0x60)),
};

export const pcreClass = (name: PerlClassName | PosixClassName): CharSet => CLASSES[name]();

/** A script's bare name also takes in the characters that it shares with other scripts. */
export function findPcreProperty(name: string): CharSet | undefined {
  const loose = looseName(name);
  if (Object.hasOwn(OWN_PROPERTIES, loose)) return OWN_PROPERTIES[loose]();
  const script = loose.replace(/^(?:scx|scriptextensions)[=:]/, '');
  const shared = findProperty(`scx=${script}`);
  return shared ? shared.union(findProperty(`sc=${script}`) ?? shared) : findProperty(name);
}
