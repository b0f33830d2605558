import type { LanguageName } from '../names.js';
import { bash } from './bash.js';
import { c, cpp } from './c.js';
import { csharp } from './csharp.js';
import { css } from './css.js';
import { json, toml, yaml } from './data.js';
import { go } from './go.js';
import { hcl } from './hcl.js';
import { java } from './java.js';
import { javascript, tsx, typescript } from './javascript.js';
import type { Language } from './language.js';
import { php } from './php.js';
import { python } from './python.js';
import { ruby } from './ruby.js';
import { rust } from './rust.js';

export const LANGUAGES: Record<LanguageName, Language> = {
  python,
  typescript,
  tsx,
  javascript,
  go,
  rust,
  java,
  csharp,
  c,
  cpp,
  bash,
  ruby,
  php,
  css,
  json,
  yaml,
  toml,
  hcl,
};
