// Random patterns and texts over an alphabet small enough that they often match.
import fc from 'fast-check';

const pick = fc.constantFrom;

const SHARED_ATOMS = ['a', 'a', 'b', 'c', 'é', '🤔', ' ', '[ab]', '[^a]', '[b-é]', '\\n', 'ab', 'abc'];
const OWN_ATOMS = ['.', '\\w', '\\W', '\\s', '\\d', '\\r', '(?i:É)', '(?s:.)', '\\R', '[^\\n]', '\\p{L}', '(?:)'];
const ASSERTIONS = ['^', '$', '(?m:^)', '(?m:$)', '(?mR:^)', '(?mR:$)', '\\b', '\\B', '\\A', '\\z', '\\<', '\\>'];
const REPEATS = ['*', '+', '?', '*?', '+?', '??', '{2}', '{1,3}', '{0,2}?', '{2,}'];

function patterns({ atoms, openings, repeats = REPEATS, repeatable = () => true }) {
  return fc.letrec((tie) => ({
    pattern: fc.oneof(
      { depthSize: 'medium', maxDepth: 4 },
      pick(...atoms),
      { weight: 3, arbitrary: fc.array(tie('pattern'), { minLength: 2, maxLength: 3 }).map((parts) => parts.join('')) },
      fc.tuple(tie('pattern'), tie('pattern')).map(([left, right]) => `(?:${left}|${right})`),
      fc.tuple(pick(...atoms), pick(...repeats)).map(([atom, repeat]) => (repeatable(atom) ? atom + repeat : atom)),
      fc
        .tuple(tie('pattern'), pick(...repeats))
        .map(([item, repeat]) => (repeatable(item) ? `(?:${item})${repeat}` : item)),
      fc.tuple(pick(...openings), tie('pattern')).map(([opening, item]) => `${opening}${item})`),
    ),
  })).pattern;
}

export const regularPattern = patterns({ atoms: [...SHARED_ATOMS, ...OWN_ATOMS, ...ASSERTIONS], openings: ['('] });

/** The first group is always there, so that it can be referred to. */
export const fancyPattern = fc
  .tuple(
    pick('(a)?', '([ab]*)', '(\\w+)?', '(x){0}', '(.)'),
    patterns({
      atoms: [
        ...SHARED_ATOMS,
        ...OWN_ATOMS,
        ...ASSERTIONS,
        '\\1',
        '(?i:\\1)',
        '\\g<1>',
        '\\K',
        '\\G',
        '\\Z',
        '\\X',
        '(?(1)a|b)',
        '(?-u:\\xC3)',
        '(?|(a)|(bc))',
      ],
      openings: ['(', '(?=', '(?!', '(?<=', '(?<!', '(?>', '(?~', '(?(a)b|'],
      repeats: [...REPEATS, '*+', '++'],
    }),
    fc.boolean(),
    pick('', '', '', '', '', 'a[^c]*(*SKIP)(*F)|', '(?:a.(*SKIP)(*F)|b)'),
  )
  .map(([group, rest, groupFirst, skip]) => skip + (groupFirst ? group + rest : rest + group));

/** Repeats, with groups in them, of what can match empty text. */
export const emptyLoopPattern = fc
  .tuple(
    patterns({ atoms: ['a', 'b', '(a*)', '(a*?)', '(b?)', '(|a)', '(a|)', '()', '\\b'], openings: ['('] }),
    pick('*', '+', '*?', '+?', '{2,}'),
    pick('', 'b', 'c', '$'),
  )
  .map(([body, repeat, ending]) => `(${body})${repeat}${ending}`);

export const anyPattern = fc.oneof(regularPattern, fancyPattern, emptyLoopPattern);

/**
 * Means the same to JavaScript. That leaves out repeats of what can be empty, and repeats around groups, which
 * JavaScript resets in every round.
 */
export const sharedPattern = patterns({
  atoms: [...SHARED_ATOMS, '^', '$'],
  openings: ['(', '(?=', '(?!', '(?<=', '(?<!'],
  repeatable: (item) => !/\((?!\?:)|(?<!\[)\^|\$/.test(item) && !new RegExp(`^(?:${item})$`, 'u').test(''),
});

const CHARACTERS = ['a', 'a', 'a', 'b', 'b', 'c', 'abc', ' ', '1', 'é', 'É', '🤔', '\n', '\r', '\r\n'];

export const text = fc.array(pick(...CHARACTERS), { maxLength: 24, size: 'max' }).map((parts) => parts.join(''));

/** Mostly text, with stray and cut-off bytes. */
export function bytesOf(characters, maxLength) {
  const piece = fc.oneof(
    { weight: 15, arbitrary: pick(...characters).map((each) => [...Buffer.from(each)]) },
    { weight: 1, arbitrary: pick([0xff], [0xc3], [0x80], [0xf0, 0x9f], [0xed, 0xa0, 0x80], [0xe0, 0x80, 0x80]) },
  );
  return fc.array(piece, { maxLength, size: 'max' }).map((pieces) => Uint8Array.from(pieces.flat()));
}

export const bytes = bytesOf(CHARACTERS, 24);
export const longBytes = bytesOf([...CHARACTERS, 'xyz xyz xyz xyz'], 150);

/** The sizes of successive reads, used in a cycle. */
export const cuts = fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 400 })), {
  minLength: 1,
  maxLength: 5,
});
