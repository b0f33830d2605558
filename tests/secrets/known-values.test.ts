import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { cuts } from '../support/arbitraries.js';
import { check } from '../support/seed.js';
import { feed, jobStage, transformed, writtenAfterEach } from '../support/streams.js';

afterEach(() => vi.unstubAllEnvs());

function masker(...values) {
  for (const [index, value] of values.entries()) vi.stubEnv(`KNOWN_${index}`, value);
  const stage = jobStage({ secretEnv: values.map((_, index) => `KNOWN_${index}`) });
  return (text, cuts) => feed(stage, text, cuts).toString();
}

const character = fc.constantFrom(...'abcXYZ019é🤔 "\'\\/&+%.$(*');
const secret = fc
  .array(character, { minLength: 6, maxLength: 90, size: 'max' })
  .map((middle) => `s${middle.join('')}t`);

test('a value is masked as it is and escaped, wherever a read cuts it', () => {
  const ascii = (text) => text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const json = (text) => JSON.stringify(text).slice(1, -1);
  check(60, secret, cuts, (value, cuts) => {
    const hex = Buffer.from(value).toString('hex');
    const forms = [
      value,
      encodeURIComponent(value),
      new URLSearchParams({ a: value }).toString().slice(2),
      json(value),
      ascii(json(value)).replaceAll('/', '\\/'),
      value.replaceAll("'", "'\\''"),
      hex,
      hex.toUpperCase(),
    ];
    expect(masker(value)(forms.map((form) => `<${form}>\n`).join(''), cuts)).toBe('<***>\n'.repeat(forms.length));
  });
});

test('in base64, no digit with a bit of the value survives, whatever stands around it', () => {
  const around = fc.uint8Array({ maxLength: 7 });
  check(
    120,
    secret,
    around,
    around,
    fc.constantFrom('base64', 'base64url'),
    cuts,
    (value, before, after, alphabet, cuts) => {
      const encoded = Buffer.concat([before, Buffer.from(value), after]).toString(alphabet);
      const [head, tail, ...more] = masker(value)(encoded, cuts).split('***');
      expect([head, more]).toEqual([encoded.slice(0, Math.floor((8 * before.length) / 6)), []]);
      expect(tail).toBe(
        encoded.slice(Math.ceil((8 * (before.length + Buffer.byteLength(value))) / 6)).replace(/^=+/, ''),
      );
    },
  );
});

test('in base64 that is wrapped, at most five digits of it are left on either side of a cut', () => {
  check(60, secret, fc.integer({ min: 0, max: 60 }), fc.constantFrom(60, 64, 76), (value, offset, width) => {
    const encoded = Buffer.concat([Buffer.alloc(offset), Buffer.from(value), Buffer.alloc(9)]).toString('base64');
    const masked = masker(value)(encoded.replace(new RegExp(`.{${width}}`, 'g'), '$&\n[log] '));
    // What surrounds the value encodes as A.
    for (const line of masked.split('\n[log] ')) expect(line.replace(/[A*=]/g, '').length).toBeLessThanOrEqual(6);
  });
});

test('values that overlap, nest or repeat leave no fragment', () => {
  const value = fc.stringMatching(/^[xy]{4,7}$/);
  check(
    150,
    fc.array(value, { minLength: 1, maxLength: 3 }),
    fc.stringMatching(/^[xy]{0,30}$/),
    cuts,
    (values, text, cuts) => {
      const covered = [...text].map((_, at) =>
        values.some((each) => [...each].some((_, back) => at >= back && text.startsWith(each, at - back))),
      );
      const expected = [...text].map((each, at) => (covered[at] ? '*' : each)).join('');
      expect(masker(...values)(text, cuts).replace(/\*+/g, '*')).toBe(expected.replace(/\*+/g, '*'));
    },
  );
});

test('each line of a value is masked by itself, and holds no line up', () => {
  vi.stubEnv('KNOWN', '{\n  first line\r\n  second\n}\n');
  const written = writtenAfterEach(['[1] {\n[2]   first line\n', '[3] second\n'], { secretEnv: 'KNOWN' });
  expect(written).toEqual(['[1] {\n[2]   ***\n', '[1] {\n[2]   ***\n[3] ***\n']);
  expect(transformed(JSON.stringify(process.env.KNOWN), { secretEnv: 'KNOWN' })).toBe('"***"');
});

test("the user's patterns add to the secrets, and a template cannot bring back a secret inside its match", () => {
  vi.stubEnv('KNOWN', 'hunter22');
  const options = { secretEnv: 'KNOWN', scope: '(\\d+)!', rules: [{ scope: 'user=(\\w+)', replace: '[$1]' }] };
  expect(transformed('12! user=ann user=hunter22 hunter222!', options)).toBe('*** [ann] *** ***');
});

test('a known value that is also a key does not hide the value after it', () => {
  vi.stubEnv('KNOWN', 'password');
  expect(transformed('password=abc', { secretEnv: 'KNOWN', secrets: true })).toBe('***=***');
});
