import { describe, expect, test } from 'vitest';
import { pcreSpellingIn } from '../../src/cli/arguments/pcre-spellings.js';
import { parse, print, Regex } from '../../src/index.js';
import { allMatches, BACKTRACKERS, PLANNED, read } from '../support/engines.js';

const r = String.raw;
const pcre = { pcre: true };

/** Each match as its groups' texts joined by |, with - for a group that took no part. */
function found(source, input, options = {}, make = PLANNED.planned) {
  const bytes = Buffer.from(input);
  return allMatches(make(read(source, options)), input).map((slots) =>
    Array.from({ length: slots.length / 2 }, (_, group) =>
      slots[2 * group + 1] < 0 ? '-' : bytes.toString('utf8', slots[2 * group], slots[2 * group + 1]),
    ).join('|'),
  );
}

describe('pasted spellings', () => {
  test.each([
    [r`[\w-.]+`, 'a.b-c@d', ['a.b-c', 'd']],
    [r`[+-\d]+`, '1+2-3,', ['1+2-3']],
    [r`[^\][]+`, 'x[y]z', ['x', 'y', 'z']],
    [r`[^[]+\B`, 'ab[', ['a']],
    [r`[[]\w[\]]`, '[a]', ['[a]']],
    ['[a[b]]+', 'ab[]', ['ab']],
    [r`[\1\177]\cA\cz`, '\x7f\x01\x1a', ['\x7f\x01\x1a']],
    ['\\uD83D\\uDE00+[\\uD83D\\uDE00-\\uD83D\\uDE02]', '😀😀😁', ['😀😀😁']],
  ])('%s', (source, input, expected) => {
    expect(found(source, input)).toEqual(expected);
    expect(found(print(parse(source)), input)).toEqual(expected);
  });

  test.each([
    ['[[a]z-a]', /backwards/],
    [r`[\w-[a]]`, /subtract/],
    ['\\uD83Dx', /no Unicode character/],
    ['a(*SKIP)b', /--pcre/],
    ['a(?R)?b', /--pcre/],
    ['(?|(?<a>x)|(?<b>y))', /already named a/],
  ])('%s is refused', (source, message) => expect(() => new Regex(source)).toThrow(message));
});

describe('the PCRE dialect', () => {
  test.each([
    [r`\h+\v\H\V`, 'f \t\u2028ab', [' \t\u2028ab']],
    [r`\w+`, 'e\u0301²_‿', ['e', '²_']],
    [r`a\b{start}`, 'a{start}', ['a{start}']],
    [r`\<a\>b{,2}`, '<a>b{,2}', ['<a>b{,2}']],
    ['[[:<:]].|.[[:>:]]', 'abc', ['a', 'c']],
    [r`[^[\]]+`, 'a[b]', ['a', 'b']],
    ['[a&&b~~]+[+--]', 'a&~b,', ['a&~b,']],
    [r`[\Qa\E-\Qcx\E\E]+`, 'abcx-', ['abcx']],
    ['[[:alpha:]]+', 'été1', ['été']],
    [r`(?i)\p{Lu}[[:lower:]]`, 'aB Ab', ['Ab']],
    [r`\p{Hiragana}\p{Xwd}\p{bc=AL}`, 'ー_ا', ['ー_ا']],
    [r`\101\o{102}\x9\N{U+43}\N{2}\E`, 'AB\tCxy', ['AB\tCxy']],
    [r`(a|b)\g1\g-1`, 'aba bbb', ['bbb|b']],
    [r`(\d)-(?1)`, '1-2', ['1-2|1']],
    [r`\b((\w)(?1)\2|\w?)\b!`, 'abcba! abca!', ['abcba!|abcba|a', '!||-']],
    [r`\((?:[^()]|(?R))*\)`, '((a)(b)) (', ['((a)(b))']],
    ['(?(R)a+|(?R)b)', 'aab', ['aab']],
    ['(?<g>(?(R&g)a|b))(?&g)', 'bb ba', ['ba|b']],
    [r`(?J)(?<n>a)?(?<n>b)\k<n>`, 'abb aba', ['bb|-|b', 'aba|a|b']],
    ['(?n)(a)(?<b>b)(?^)(c)', 'abc', ['abc|b|c']],
    ['(?xx)[a b]+', 'a b', ['a', 'b']],
    ['(*UTF)(*plb:a)(*atomic:b+)', 'b abb', ['bb']],
    ['aaa(*SKIP)b|a+c', 'aaaac', ['ac']],
    ['.$', 'a\nb\n', ['b']],
    [r`a\Z`, 'a\n\n', []],
    ['(?m)^', 'a\nb\n', ['', '']],
    ['(a*)*b', 'aab', ['aab|']],
    ['(|a)+', 'a', ['|', '|']],
  ])('%s', (source, input, expected) => {
    for (const make of Object.values({ ...PLANNED, ...BACKTRACKERS }))
      expect(found(source, input, pcre, make)).toEqual(expected);
    expect(found(print(parse(source, pcre), pcre), input, pcre)).toEqual(expected);
  });

  test.each([
    ['a(*PRUNE)b', '(*PRUNE)'],
    ['(*SKIP:name)', '(*SKIP:..)'],
    ['(*:name)', '(*MARK:..)'],
    ['(*CRLF)a', '(*CRLF)'],
    ['(*sr:a)', '(*sr:..)'],
    ['(?C1)', 'callouts'],
    ['(?*a)', 'non-atomic'],
    ['(?(VERSION>=10)a)', 'VERSION'],
    ['(?=a(*SKIP)(*F))', '(*SKIP)'],
    [r`\C`, r`\C`],
    [r`\O`, r`\O`],
    ['(?~a)', 'absent'],
    ['(?u)', 'flag u'],
    ['[[.a.]]', 'collating'],
    ['(?(?=a)b|c|d)', 'two branches'],
  ])('refuses %s by name', (source, name) => expect(() => new Regex(source, pcre)).toThrow(name));

  test('a tree is printed for the dialect that is asked for', () => {
    expect(print(parse(r`\h\v\<(a)\1`), pcre)).toBe(r`[0-9A-Fa-f]\x{B}[[:<:]](a)\g{1}`);
    expect(found(print(parse(r`\h[\V]`, pcre)), 'f \n\ta')).toEqual(['\ta']);
    expect(() => print(parse('[a&&b]'), pcre)).toThrow('cannot be written with pcre');
  });
});

describe('a warning that points to --pcre', () => {
  const warningFor = (source) => pcreSpellingIn({ source, tree: parse(source) });

  test.each([
    r`\h`,
    r`[^\H]`,
    r`\v+`,
    'a(?R)b',
    r`\<\/b\>`,
    r`\<[^>]+\>`,
    r`\[[^[\]]+]`,
    '[a&&b]',
    r`(a)\g1`,
    r`((.)(?1)\2|x)`,
    '[[:<:]]a',
  ])('is given for %s', (source) => expect(warningFor(source)).toContain('--pcre'));

  test.each([
    r`\\h`,
    r`\Q\h\E`,
    '(?i)(?R)^a',
    r`\<\w+\>`,
    '[a-z&&[^b]]',
    '[a-z--b]',
    r`[ \t\v]`,
    r`(\d)-(?1)`,
    r`(a)\g<1>\1`,
  ])('is not given for %s', (source) => expect(warningFor(source)).toBeUndefined());
});
