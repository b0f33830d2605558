// `--list-secrets`.
import { BUILT_IN_RULES } from '../../secrets/built-in.js';

export function listSecrets(): string {
  const width = Math.max(...BUILT_IN_RULES.map(({ name }) => name.length));
  const rows = BUILT_IN_RULES.map(({ name, description }) => `${name.padEnd(width)}  ${description}\n`);
  return rows.sort().join('');
}
