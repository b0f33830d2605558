// Shapes that many providers share, for those that have no row of their own.
import { ALNUM, alnum, type Format, hex, MIXED, URL64, url64 } from './format.js';

const LABEL = '(?:live|test|prod|sandbox|sk|pat|key|apikey|api|secret|token)';
const RANDOM_REST = `${MIXED}${alnum(24)}${URL64}*`;
const HEX_BODY = `${ALNUM}{8}${hex(24)}`;
/** After `test`, `prod` or `key`, hexadecimal digits are as likely to be a hash. */
const HEX_REST = `(?<!(?:test|prod|key)_)${HEX_BODY}`;

// biome-ignore format: one rule a line reads as the table that it is
export const KINDS: readonly Format[] = [
  ['labelled-token', 'token whose prefix says that it is live, secret or a key', `[a-z][a-z0-9]{1,15}_${LABEL}_`, `(?:${RANDOM_REST}|${HEX_REST})`, 'kind'],
  ['dashed-token', 'token with such a prefix, joined by dashes', `[a-z][a-z0-9]{1,15}-${LABEL}-`, `${MIXED}${ALNUM}{8}${url64(16)}`, 'kind'],
  ['short-secret-key', 'secret key that starts with sk_', 'sk_', `(?:${RANDOM_REST}|${HEX_BODY})`],
  ['short-token', 'token that starts with pat_, tok_ or sec_', '(?:pat|tok|sec)_', RANDOM_REST],
];
