// `--list-secrets`.
import { builtInRules } from '../../secrets/built-in.js';

export function listSecrets(): string {
  const rules = builtInRules();
  const width = Math.max(...rules.map(({ name }) => name.length));
  const rows = rules.map(({ name, description }) => `${name.padEnd(width)}  ${description}\n`);
  return rows.sort().join('');
}
