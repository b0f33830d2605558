import { expect, test } from 'vitest';
import { transform } from '../../src/index.js';
import { scratch } from '../support/command.js';

const SOUND = "[[rule]]\nscope = 'a'\nreplace = 'b'\n";
const apply = (toml, text = '') => transform(text, { rules: scratch({ 'r.toml': toml }).path('r.toml') });

test.each([
  ['tables', `${SOUND}[[rule]]\nscope = '\\d'\nreplace = '<$0>'\n`],
  ['CRLF', `${SOUND}[[rule]]\nscope = '\\d'\nreplace = '<$0>'\n`.replaceAll('\n', '\r\n')],
  ['an inline array', "rule = [{ scope = 'a', replace = 'b' }, { scope = '\\d', replace = '<$0>' }]"],
])('rules are read from %s', (_, toml) => {
  expect(apply(toml, 'a1')).toBe('b<1>');
});

test.each([
  ['', /r\.toml:1: no rules/],
  [`${SOUND}[[rules]]\nscope = 'c'`, /r\.toml:4: unknown key rules/],
  [`${SOUND}[[rule]]\nscope = 'c'\nwith = 'd'`, /r\.toml:6: unknown key with/],
  [`${SOUND}[[rule]]\nscope = 'c'\nreplace = 1`, /r\.toml:6: replace must be a string/],
  [`${SOUND}[[rule]]\nname = 'c'`, /r\.toml:4: a rule needs a scope/],
  [`${SOUND}[[rule]]\nscope = "\\d"`, /r\.toml:5: .*'single quotes'/],
  [`${SOUND}[[rule]]\nname = 'c'\nscope = '('`, /r\.toml:6: /],
  ['# none\nrule = [1]', /r\.toml:2: a rule needs a scope/],
])('the fault in %j is located', (toml, message) => {
  expect(() => apply(toml)).toThrow(message);
});
