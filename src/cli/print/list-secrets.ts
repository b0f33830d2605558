// `--list-secrets`.
import { builtInRules } from '../../secrets/built-in.js';

export function listSecrets(): string {
  const width = Math.max(...builtInRules().map(({ name }) => name.length));
  const rows = builtInRules().map(({ name, description }) => `${name.padEnd(width)}  ${description}\n`);
  return rows.sort().join('');
}
