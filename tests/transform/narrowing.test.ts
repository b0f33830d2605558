import { expect, test } from 'vitest';
import { transformed, writtenAfterEach } from '../support/streams.js';

test.each([
  [{ scope: 'cat', ignoreCase: true, word: true }, 'Cat cats CAT', '_ cats _'],
  [{ scope: 'a|ab', word: true }, 'ab a', '_ _'],
  [{ scope: '-x', word: true }, 'a -x a-x', 'a _ a-x'],
  [{ scope: 'a.\\n', fixedStrings: true, replace: '$1\\t' }, 'a.\\n ab', '$1\\t ab'],
  [{ scope: ['b', 'ab', 'abc'] }, 'abc b', '_c _'],
  [{ scope: ['(a)', 'b'], replace: '<$1>' }, 'ab', '<a><>'],
  [{ scope: ['(a)\\1', '(b)\\1'], replace: '$1' }, 'aabb', 'ab'],
  [
    {
      rules: [
        { scope: 'a', replace: 'b' },
        { scope: 'b', replace: 'a' },
        { scope: 'c', name: 'sea' },
      ],
      replace: '${rule}',
    },
    'abc',
    'basea',
  ],
  [{ scope: '\\d', complement: true }, 'é1 2\r\n', '_1_2\r\n'],
  [{ scope: 'ab|x*', complement: true }, 'abba\n', 'ab__\n'],
  [{ scope: 'ab', complement: true, multiline: true, squeeze: true }, 'ab\n\nab', 'ab_ab'],
  [{ scope: 'x', lines: '^b' }, 'a x\r\nb x\rb x\nc x', 'a x\r\nb _\rb _\nc x'],
  [{ scope: 'x', lines: 'b$' }, 'x b\r\nx\r\nxb', '_ b\r\nx\r\n_b'],
  [{ scope: '^', lines: '^$' }, 'a\r\rb\n\n', 'a\r_\rb\n_\n'],
  [{ scope: '.*\\n', lines: '#', replace: '' }, 'a\nb #\nc\n', 'a\nc\n'],
  [{ scope: 'x', lines: 'a\\nb' }, 'xa\nbx\nx', '_a\nb_\nx'],
  [{ scope: '\\A.|.$', within: '\\w+' }, 'abc de', '_b_ __'],
  [{ scope: ',', outside: '"[^"]*"' }, 'a,"b,c",d', 'a_"b,c"_d'],
  [{ scope: 'x', lines: '!', within: '\\(.*\\)', outside: '".*"' }, 'x (x "x") !\n(x)', 'x (_ "x") !\n(x)'],
  [{ within: '\\w+', replace: undefined, upper: true, maxCount: 2 }, 'a b c', 'A B c'],
  [{ scope: '\\d+', except: ['1|12', '3+'] }, '1 12 123 33', '1 12 _ 33'],
  [{ scope: 'a', maxCount: 2, within: '\\w+' }, 'a aa a', '_ _a a'],
  [{ scope: 'a', maxCount: 0 }, 'a', 'a'],
  [{ scope: '\\d+', onlyMatching: true, replace: '<$0>', lines: 'b' }, 'a1\nb22 3', '<22>\n<3>\n'],
  [{ scope: '\\d*', onlyMatching: true, replace: undefined }, 'a1b', '1\n'],
])('%j', (options, input, expected) => {
  expect(transformed(input, { replace: '_', ...options })).toBe(expected);
});

test('--lines holds a line only until it matches or ends', () => {
  const written = writtenAfterEach(['x x', '\nx ', '! x', ' x'], { scope: 'x', replace: '_', lines: '!' });
  expect(written).toEqual(['', 'x x\n', 'x x\n_ ! _', 'x x\n_ ! _ _']);
});

test('nothing is held once --max-count is reached', () => {
  expect(writtenAfterEach(['ab a'], { scope: 'ab', replace: '_', maxCount: 1 })).toEqual(['_ a']);
});
