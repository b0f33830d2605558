// Secrets that look like any other text, and are known only by what stands before them.
import { COLOURS, ESCAPE, type SecretRule } from './rule.js';

const r = String.raw;
const anyCase = (words: string): string => `(?i-u:${words})`;

const PASSWORD = anyCase('pass(?:word|wd|phrase)');
const KEY_KINDS = 'api|access|secret|private|auth|signing|encryption|master|license';
/** How a credential's name ends. `token_count` and `secretary` do not end so, and a bare `PWD` is a directory. */
const NAME = anyCase(
  `pass(?:word|wd|phrase)|secret(?:_key_base)?|token|credentials?|(?:${KEY_KINDS})[_-]?key|_pass|[_;]pwd|_auth`,
);
/** The name is compound, as in `db_password` or `apiKey`, and so is no word of prose. */
const AFTER_COMPOUND_NAME = r`(?<=[_.-][A-Za-z]{3,11}|[a-z][A-Z][a-z]{2,10}|[A-Z]{3})`;
const AFTER_PASSWORD = `(?<=${PASSWORD})`;
const AFTER_FIRST_NAME_OF_LINE = r`(?<=^[ \t-]{0,40}[A-Za-z0-9_.-]{1,80})`;

const BLANKS = r`${COLOURS}(?:[ \t]${COLOURS})*+`;
const QUOTE = r`(?:\\*+["'])`;
const NAME_END = r`${QUOTE}?\]?${BLANKS}`;
const LINE_END = r`${BLANKS}(?:$|#|\\n)`;

/** What may close a value that has no quotes: punctuation before a blank, the next pair's name, or a string's end. */
const BARE_END = r`[,;)\]}"'\x60]{1,4}(?:[\s\e]|$)|[&;,][A-Za-z_][A-Za-z0-9_ .-]{0,30}=|["'][,:}\]]|\\[nrt"]|${ESCAPE}`;
const AT_BARE_END = r`(?:\s|$|${BARE_END})`;
const BARE_CHARACTER = r`(?:(?!${BARE_END})[^\s\x00-\x1F])`;
const LITERALS = anyCase('true|false|null|nil|none|undefined|yes|no|string|required|optional|redacted|hidden');
/** Stands where a secret would: a variable, a template, a mask or a keyword. */
const PLACEHOLDER = r`(?:\$\{|\$\(|\{\{|(?:\$[A-Z_][A-Z0-9_]*|%[A-Z_]+%|%s|<[A-Za-z_ -]+>|\[[A-Za-z ]+\]?|\*+|${LITERALS})(?:["']|${AT_BARE_END}))`;

const BARE = r`(?![{\["']|\\"|${PLACEHOLDER})\K${BARE_CHARACTER}+`;
const ONE_WORD_LINE = r`(?=[^\s(]+?${LINE_END})`;
const HAS_DIGIT_OR_SYMBOL = r`(?=[^\s]*?[0-9!@#$%^&*_+=/][^\s]|[A-Za-z]+[0-9])`;

const inQuotes = (opening: string, character: string): string =>
  r`${opening}${COLOURS}(?!${PLACEHOLDER})\K(?:(?!${ESCAPE}\[)(?:${character}))+`;
const QUOTED = `(?:${[
  inQuotes('"', r`\\.|[^"]`),
  inQuotes(r`\$?'`, r`'\\''|''|\\.|[^']`),
  // A JSON string inside another.
  inQuotes(r`\\"`, r`\\\\\\?.|\\[^"]|[^"\\]`),
].join('|')})`;

const SCHEMES = anyCase('bearer|basic|token|negotiate|ntlm|apikey|key|bot|ssws|splunk');
const SCHEMES_WITH_FIELDS = anyCase('digest|oauth|hawk|aws4-hmac-sha256');
const PROSE = anyCase('to|is|or|and|for|if|in|was|with|flag|option|argument|instead|must|on');

// biome-ignore format: one rule a line reads as the table that it is
export const CONTEXT_RULES: readonly SecretRule[] = [
  {
    name: 'url-password',
    description: 'password in a URL',
    // Up to the last @ of the authority. A password with a slash in it is taken only if it cannot be a port.
    pattern: r`:\\?/\\?/[^\s:/"'@]*(?:@[^\s:/"'@]+)?:${COLOURS}(?!\$\{|\$[A-Z_]+@|\*+@)\K(?:(?![0-9]+[,;)])[^\s/"]+?(?=${COLOURS}@[^\s/"@]+(?:[\s/"]|$))|(?![0-9]*[/?#,;)\]]|[0-9a-f:]*\])[^\s"@]+(?=@[A-Za-z0-9]))`,
  },
  {
    name: 'authorization-header',
    description: 'credentials in an Authorization header',
    pattern: r`${anyCase('authorization')}${NAME_END}(?:=>|[:=])${BLANKS}\[?${QUOTE}?${COLOURS}(?:${SCHEMES_WITH_FIELDS} \K(?:\\?"[^"\s]*"|[^"'\e])+|${SCHEMES}[ \t]${BLANKS}(?:${QUOTED}|${BARE})|(?:[A-Za-z-]+ (?=[^\s]{8}))?${HAS_DIGIT_OR_SYMBOL}${BARE})`,
  },
  {
    name: 'bearer-token',
    description: 'long value after the word Bearer',
    pattern: r`Bearer ${COLOURS}(?=[A-Za-z._~+/-]*[0-9])\K[A-Za-z0-9._~+/-]{20,}=*`,
  },
  {
    name: 'quoted-credential',
    description: 'quoted value of a credential key, as in JSON or code',
    pattern: `${NAME}${NAME_END}(?:=>|:=|[:=])${BLANKS}${QUOTED}`,
  },
  {
    name: 'env-credential',
    description: 'value after password=, API_TOKEN= and the like',
    pattern: r`${NAME}${COLOURS}(?:=(?![=>])${COLOURS}|[ \t]${BLANKS}=[ \t]${BLANKS}${ONE_WORD_LINE})${BARE}`,
  },
  {
    name: 'yaml-credential',
    description: 'value after password:, api_key: and the like',
    pattern: r`${NAME}(?:(?:${AFTER_PASSWORD}|${AFTER_COMPOUND_NAME})${AFTER_FIRST_NAME_OF_LINE}:[ \t]++(?![{\["'|>#&\e]|${PLACEHOLDER})\K.+?(?=[ \t]+#|[ \t]*$|\e)|(?:(?:${AFTER_PASSWORD}|${AFTER_COMPOUND_NAME}|${AFTER_FIRST_NAME_OF_LINE})${NAME_END}:[ \t]${BLANKS}${ONE_WORD_LINE}|${NAME_END}:(?:[ \t]|(?<=["']:)|(?<=${PASSWORD}:))${BLANKS}${HAS_DIGIT_OR_SYMBOL})(?![|>][+-]?$)${BARE})`,
  },
  {
    name: 'flag-credential',
    description: 'argument after --password, --token and the like',
    pattern: r`${NAME}(?<=--[A-Za-z0-9_-]{5,60})[ \t]${BLANKS}(?:${QUOTED}|(?![-<|>&]|${PROSE}\b)${BARE})`,
  },
  {
    name: 'xml-credential',
    description: 'text of a <password> element or the like',
    pattern: r`${NAME}(?<=<[A-Za-z0-9_:.-]{5,60})>(?!${PLACEHOLDER})\K[^<]+(?=</)`,
  },
  {
    name: 'curl-password',
    description: 'password after curl -u',
    pattern: r`curl (?:.*? )?(?:-u ?|--user[ =])${QUOTE}?[^\s:]*:${BARE}`,
  },
];
