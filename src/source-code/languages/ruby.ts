import { anyOf, definitions, type Language, r } from './language.js';

export const ruby: Language = {
  extensions: ['rb', 'rake', 'gemspec', 'ru', 'podspec'],
  fileNames: [
    'Gemfile',
    'Rakefile',
    'Vagrantfile',
    'Guardfile',
    'Podfile',
    'Brewfile',
    'Capfile',
    'Fastfile',
    '.irbrc',
  ],
  interpreters: ['ruby', 'jruby'],
  grammar: 'ruby',
  literals: '[(comment) (string) (string_array) (heredoc_body) (character)] @it (interpolation) @_omit',
  queries: {
    comments: '((comment) @it (#not-match? @it "^#!"))',
    strings: r`(string "\"" @_omit) @it (bare_string) @it (heredoc_body (heredoc_end) @_omit) @it (interpolation) @_omit`,
    'doc-strings': `((comment)+ @it . ${anyOf('method', 'singleton_method', 'class', 'module')} (#not-match? @it "^#!"))
      ((comment)+ @it . (body_statement . ${anyOf('method', 'singleton_method', 'class', 'module')}))`,
    imports:
      '((call !receiver method: (identifier) @_name) @it (#any-of? @_name "require" "require_relative" "load" "autoload"))',
    'function-names': '(method name: (_) @it) (singleton_method name: (_) @it)',
    'function-calls': '(call method: (_) @it)',
    identifiers: '[(identifier) (constant) (instance_variable) (class_variable) (global_variable)] @it',
    functions: `${definitions('method', 'singleton_method')} (lambda) @it (assignment left: (_) @_name right: (lambda)) @it`,
    classes: `${definitions('class', 'module')} (singleton_class) @it`,
  },
};
