// The names that `--syntax` and `--language` take. They stand alone so that the command can list them at no cost.

export const SYNTAX_KINDS = [
  'comments',
  'strings',
  'doc-strings',
  'imports',
  'function-names',
  'function-calls',
  'identifiers',
  'code',
  'functions',
  'classes',
  'keys',
  'values',
] as const;
export const LANGUAGE_NAMES = [
  'python',
  'typescript',
  'tsx',
  'javascript',
  'go',
  'rust',
  'java',
  'csharp',
  'c',
  'cpp',
  'bash',
  'ruby',
  'php',
  'css',
  'json',
  'yaml',
  'toml',
  'hcl',
] as const;

export type SyntaxKind = (typeof SYNTAX_KINDS)[number];
export type LanguageName = (typeof LANGUAGE_NAMES)[number];
