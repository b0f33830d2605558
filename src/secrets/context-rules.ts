// Secrets that look like any other text, and are known only by what stands before them.
import { COLOURS, ESCAPE, GAP, type SecretRule } from './rule.js';

const r = String.raw;
const anyCase = (words: string): string => `(?i-u:${words})`;
const either = (...patterns: string[]): string => `(?:${patterns.join('|')})`;

// Names

const PASSWORD = anyCase('pass(?:word|wd|phrase)');
const KEY_KINDS = 'api|access|secret|private|auth|signing|encryption|master|license';
/** How a credential's name ends. `token_count` and `secretary` do not end so, and a bare `PWD` is a directory. */
const NAME = either(
  PASSWORD,
  anyCase(`secret(?:_key_base)?|token|credentials?|(?:${KEY_KINDS})[_-]?key|_pass|[_;]pwd|_auth`),
);
const NAME_TRIGGER = r`${NAME}[ \t"'\\\]=:>\e]`;
const QUOTE = r`(?:\\*+["'])`;
const NAME_END = r`${QUOTE}?\]?${GAP}`;
/** The name is `password`, or is compound as `db_token` and `apiKey` are, and so is hardly a word of prose. */
const AFTER_SURE_NAME = `(?<=${PASSWORD}|[_.-][A-Za-z]{3,11}|[a-z][A-Z][a-z]{2,10}|[A-Z]{3})`;
const AFTER_FIRST_NAME_OF_LINE = r`(?<=^[ \t-]{0,40}[A-Za-z0-9_.-]{1,80})`;

// Values

/** Ends a value that has no quotes: closing punctuation, the next pair's name, the end of a string, or a colour. */
const BARE_END = either(
  r`[,;)\]}"'\x60]{1,4}(?![^ \t\e])`,
  '[&;,][A-Za-z_][A-Za-z0-9_ .-]{0,30}=',
  r`["'][,:}\]]`,
  r`\\[nrt"]`,
  ESCAPE,
);
const BARE = r`(?![{\["']|\\")\K(?:(?!${BARE_END})[^\x00-\x20])+`;

const inQuotes = (opening: string, character: string): string =>
  r`${opening}${COLOURS}\K(?:(?!${ESCAPE})(?:${character}))+`;
/** The last is for a JSON string inside another. */
const QUOTED = either(
  inQuotes('"', r`\\.|[^"]`),
  inQuotes(r`\$?'`, r`'\\''|''|\\.|[^']`),
  inQuotes(r`\\"`, r`\\\\\\?.|\\[^"]|[^"\\]`),
);

const ALONE_ON_LINE = r`(?=[^ \t(]++[ \t]*+(?:$|#))`;
const WORD_WITH_DIGIT = r`(?=[A-Za-z]++[0-9][A-Za-z0-9]*+(?![^ \t]))`;
const NO_PLAIN_WORD = r`(?=[^ \t]*?(?:[0-9]|[!@#$%^&*_+=/][^ \t]))`;

const WORDS_FOR_NOTHING = 'true|false|null|nil|none|undefined|yes|no|string|required|optional|redacted|hidden';
/** What stands where a secret would, and is none: a variable, a template, a mask or a keyword. */
export const PLACEHOLDER = r`\$[{(].*|\{\{.*|\$[A-Z_][A-Z0-9_]*|%[A-Z_]+%|%s|<[A-Za-z_ -]+>|\*+|[|>][+-]?|${anyCase(WORDS_FOR_NOTHING)}`;

const SCHEMES = anyCase('bearer|basic|token|negotiate|ntlm|apikey|key|bot|ssws|splunk');
const SCHEMES_WITH_FIELDS = anyCase('digest|oauth|hawk|aws4-hmac-sha256');
const PROSE = anyCase('to|is|or|and|for|if|in|was|with|flag|option|argument|instead|must|on');

const URL_USER = r`:\\?/\\?/[^ \t:/"']*:`;

/** Of the rules that share a trigger, the first that matches wins. */
export const CONTEXT_RULES: readonly SecretRule[] = [
  {
    name: 'url-password',
    description: 'password in a URL',
    trigger: r`${URL_USER}[^ \t"@]*@`,
    pattern: r`${URL_USER}${COLOURS}\K${either(
      // Up to the last @ before the path.
      r`(?![0-9]+[,;)])[^ \t/"]+?(?=${COLOURS}@[^ \t/"@]++(?!@))`,
      // A password with a slash in it, if what comes before that is no port or IPv6 address.
      r`(?![0-9]*[/?#,;)]|[0-9a-f:]*\])[^ \t"@]+(?=@[A-Za-z0-9])`,
    )}`,
  },
  {
    name: 'authorization-header',
    description: 'credentials in an Authorization header',
    trigger: r`${anyCase('authorization')}(?:[\\"'\]:=\e]| [=:])`,
    pattern: r`[A-Za-z]+${NAME_END}(?:=>|[:=])${GAP}\[?${QUOTE}?${COLOURS}${either(
      r`${SCHEMES_WITH_FIELDS} \K(?:\\?"[^" ]*"|[^"'\e])+`,
      `${SCHEMES} ${GAP}${QUOTED}`,
      either(`${SCHEMES} ${GAP}`, `(?:[A-Za-z-]+ (?=[^ ]{8}))?${NO_PLAIN_WORD}`) + BARE,
    )}`,
  },
  {
    name: 'bearer-token',
    description: 'long value after the word Bearer',
    trigger: 'Bearer ',
    pattern: r`Bearer ${GAP}(?=[A-Za-z._~+/-]*+[0-9])\K[A-Za-z0-9._~+/-]{20,}=*`,
  },
  {
    name: 'quoted-credential',
    description: 'quoted value of a credential key, as in JSON or code',
    trigger: NAME_TRIGGER,
    pattern: `${NAME}${NAME_END}(?:=>|:=|[:=])${GAP}${QUOTED}`,
  },
  {
    name: 'env-credential',
    description: 'value after password=, API_TOKEN= and the like',
    trigger: NAME_TRIGGER,
    pattern:
      NAME +
      either(`${COLOURS}=(?![=>])${COLOURS}`, r`${GAP}=[ \t]${GAP}${either(ALONE_ON_LINE, WORD_WITH_DIGIT)}`) +
      BARE,
  },
  {
    name: 'yaml-credential',
    description: 'rest of a line that starts with password:, api_key: or the like',
    trigger: NAME_TRIGGER,
    pattern: r`${NAME}(?=:[ \t])${AFTER_SURE_NAME}${AFTER_FIRST_NAME_OF_LINE}:[ \t]++(?![{\["'#&\e])\K.+?(?=[ \t]++#|[ \t]*+$|\e)`,
  },
  {
    name: 'labelled-credential',
    description: 'word after token:, secret: and the like, unless it reads as prose',
    trigger: NAME_TRIGGER,
    pattern:
      NAME +
      either(
        r`${NAME_END}:(?:${COLOURS}[ \t]|(?<=["']:|${PASSWORD}:))${GAP}${NO_PLAIN_WORD}`,
        r`(?:${AFTER_SURE_NAME}|${AFTER_FIRST_NAME_OF_LINE})${NAME_END}:${COLOURS}[ \t]${GAP}${ALONE_ON_LINE}`,
      ) +
      BARE,
  },
  {
    name: 'flag-credential',
    description: 'argument after --password, --token and the like',
    trigger: NAME_TRIGGER,
    pattern: r`${NAME}(?<=--[A-Za-z0-9_-]{5,60})[ \t]${GAP}${either(QUOTED, r`(?![-|>&]|${PROSE}(?![^ .,]))${BARE}`)}`,
  },
  {
    name: 'xml-credential',
    description: 'text of a <password> element or the like',
    trigger: NAME_TRIGGER,
    pattern: r`${NAME}>(?<=<[A-Za-z0-9_:.-]{5,60}>)\K[^<]++(?=</)`,
  },
  {
    name: 'curl-password',
    description: 'password after curl -u',
    trigger: 'curl ',
    pattern: r`curl (?:.*? )?(?:-u ?|--user[ =])${QUOTE}?[^ :]*+:${BARE}`,
  },
  {
    name: 'login-password',
    description: 'password after -p of docker login, sshpass and the like',
    trigger: '(?:(?:docker|podman|az|oc) login|sshpass) ',
    pattern: r`(?:sshpass |[a-z]+ login (?:[^ ;&|]++ )*?)-p ?${either(QUOTED, BARE)}`,
  },
  {
    name: 'mysql-password',
    description: 'password joined to -p of mysql',
    trigger: 'mysql(?:dump|admin)? -',
    pattern: `[a-z]+ (?:[^ ;&|]++ )*?-p${either(QUOTED, BARE)}`,
  },
];
