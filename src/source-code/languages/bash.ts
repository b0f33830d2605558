import { definitions, type Language } from './language.js';

const EXPANSION = '[(simple_expansion) (expansion) (command_substitution) (arithmetic_expansion)]';

export const bash: Language = {
  extensions: ['sh', 'bash'],
  fileNames: [
    '.bashrc',
    '.bash_profile',
    '.bash_login',
    '.bash_logout',
    '.bash_aliases',
    '.profile',
    '.envrc',
    'bash.bashrc',
    'PKGBUILD',
    'APKBUILD',
  ],
  interpreters: ['sh', 'bash', 'dash', 'ash', 'ksh'],
  grammar: 'bash',
  literals: `[(comment) (string) (raw_string) (ansi_c_string) (heredoc_body)] @it
    (string ${EXPANSION} @_omit) (heredoc_body ${EXPANSION} @_omit)`,
  queries: {
    comments: '((comment) @it (#not-match? @it "^#!"))',
    strings: `(string_content) @it [(raw_string) (ansi_c_string)] @_quoted (heredoc_body) @it
        (heredoc_body [(simple_expansion) (expansion) (command_substitution)] @_omit)`,
    imports: '((command name: (command_name) @_name) @it (#any-of? @_name "source" "."))',
    'function-names': '(function_definition name: (_) @it)',
    'function-calls': '(command_name (word) @it)',
    identifiers: '(variable_name) @it (function_definition name: (_) @it)',
    functions: definitions('function_definition'),
  },
};
