import { expect, test } from 'vitest';
import { transform } from '../../src/index.js';

test.each([
  [
    'snake',
    'parseHTTPResponse utf8Name getHTTPUserName userIDs',
    'parse_http_response utf8_name get_http_user_name user_ids',
  ],
  ['snake', 'ΟΔΟΣ_ΜΟΥ MAX_GRÖßE get名前 I18N e\u0301E\u0301te', 'οδος_μου max_größe get_名前 i18n e\u0301_e\u0301te'],
  ['camel', '__max_line__ _ v_1_2 UTF8_NAME', '__maxLine__ _ v1_2 utf8Name'],
  ['pascal', 'İL_ADI ǆ_x ΩΣ', 'İlAdi ǅX Ως'],
  ['constant', 'maxGröße', 'MAX_GRÖSSE'],
  ['kebab', 'XMLHttpRequest', 'xml-http-request'],
])('--case %s respells %s', (style, input, expected) => {
  expect(transform(input, { scope: '\\w+', case: style })).toBe(expected);
});

test('--case keeps lines apart', () => {
  expect(transform('max line-length\r\na b\n', { case: 'camel' })).toBe('maxLineLength\r\naB\n');
});

test.each([
  [{ scope: 'color', replace: 'myHue' }, 'color Color COLOR cOLor', 'myhue MyHue MYHUE myHue'],
  [{ scope: 'größe', replace: 'MASS' }, 'Größe GRÖßE größe', 'Mass MASS mass'],
  [{ scope: '(\\w+)or', replace: '$1-our' }, 'Color COLOR', 'Col-our COL-OUR'],
  [{ scope: 'a.b', replace: '$x', fixedStrings: true }, 'A.b a.b axb', '$X $x axb'],
  [{ scope: '[ab]', replace: 'x' }, 'aB', 'xX'],
  [
    {
      rules: [
        { scope: 'ab', replace: 'cd' },
        { scope: 'cd', replace: 'ab' },
      ],
    },
    'Ab CD',
    'Cd AB',
  ],
])('--preserve-case with %j', (options, input, expected) => {
  expect(transform(input, { ...options, preserveCase: true })).toBe(expected);
});

test.each([
  [
    'userName',
    'ACCOUNT_ID',
    'my_user_name USER_NAME_MAX user_name2 user name',
    'my_account_id ACCOUNT_ID_MAX account_id2 account id',
  ],
  [
    'user-name',
    'login',
    'getHTTPUserName userNameを superuser_name USER_NAMES',
    'getHTTPLogin loginを superuser_name USER_NAMES',
  ],
  [
    'id',
    'keyCode',
    'id my_id idMap --id userID ID IDLE idle',
    'keyCode my_key_code keyCodeMap --key-code userKeyCode KEY_CODE IDLE idle',
  ],
  ['http_response', 'XMLReply', 'parseHTTPResponse httpResponse', 'parseXMLReply xmlReply'],
  ['größe', 'maß', 'maxGröße GRÖSSE größer größe\u0301', 'maxMaß MASS größer größe\u0301'],
  ['名前', 'name', 'get_名前 名前空間', 'get_name 名前空間'],
  ['utf8', 'text', 'utf8Name utf88', 'textName utf88'],
])('--all-cases %s %s', (scope, replace, input, expected) => {
  expect(transform(input, { scope, replace, allCases: true })).toBe(expected);
});

test('--all-cases lists, deletes, and takes several pairs', () => {
  const options = { scope: 'a_bc', allCases: true };
  expect(transform('aBc x A_BC', { ...options, onlyMatching: true })).toBe('aBc\nA_BC\n');
  expect(transform('aBc x A_BC', { ...options, delete: true })).toBe(' x ');
  const rules = [
    { scope: 'left', replace: 'right' },
    { scope: 'right', replace: 'left' },
  ];
  expect(transform('leftToRight', { rules, allCases: true })).toBe('rightToLeft');
});

test.each([
  [{ case: 'snake', upper: true }, /--case.*--upper/],
  [{ scope: 'a', allCases: true, preserveCase: true }, /--all-cases.*--preserve-case/],
  [{ scope: 'a.*', allCases: true }, /takes names/],
])('%j is refused', (options, message) => {
  expect(() => transform('a', options)).toThrow(message);
});

test('--all-cases finds a name straight after an escape', () => {
  const text = String.raw`"\nuser_name\tuserName" nuser_name \xuser_name`;
  expect(transform(text, { scope: 'user_name', replace: 'login_id', allCases: true })).toBe(
    String.raw`"\nlogin_id\tloginId" nuser_name \xuser_name`,
  );
});
