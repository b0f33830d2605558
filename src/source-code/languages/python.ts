import { definitions, type Language } from './language.js';

const docString = (parent: string): string =>
  `(${parent} . (comment)* . (expression_statement . (string (string_content) @it) .))`;

const decorated = (type: string): string =>
  `${definitions(type)} (decorated_definition (${type} name: (_) @_name)) @it`;

export const python: Language = {
  extensions: ['py', 'pyi', 'pyw'],
  fileNames: ['SConstruct', 'SConscript'],
  interpreters: ['python', 'pypy', 'uv'],
  grammar: 'python',
  literals: '(string) @it (interpolation) @_omit',
  queries: {
    comments: '(comment) @it',
    strings: '(string_content) @it',
    'doc-strings': `${docString('module')} (function_definition body: ${docString('block')}) (class_definition body: ${docString('block')})`,
    imports: '[(import_statement) (import_from_statement) (future_import_statement)] @it',
    'function-names': '(function_definition name: (_) @it)',
    'function-calls': '(call function: [(identifier) @it (attribute attribute: (_) @it)])',
    identifiers: '(identifier) @it',
    functions: `${decorated('function_definition')} (lambda "lambda") @it (assignment left: (identifier) @_name right: (lambda)) @it`,
    classes: decorated('class_definition'),
  },
};
