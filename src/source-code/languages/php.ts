import { anyOf, definitions, docComments, JAVADOC, type Language } from './language.js';

const CLOSURE = anyOf('anonymous_function', 'arrow_function');
const INTERPOLATED = anyOf(
  'variable_name',
  'dynamic_variable_name',
  'member_access_expression',
  'nullsafe_member_access_expression',
  'member_call_expression',
  'subscript_expression',
  'function_call_expression',
  'scoped_call_expression',
);
const INTERPOLATIONS = ['encapsed_string', 'heredoc_body']
  .map((type) => `(${type} ${INTERPOLATED} @_omit) (${type} ["{" "}"] @_omit)`)
  .join(' ');

export const php: Language = {
  extensions: ['php', 'phtml'],
  interpreters: ['php'],
  grammar: 'php',
  literals: `[(string) (encapsed_string) (heredoc) (nowdoc)] @it ${INTERPOLATIONS}`,
  queries: {
    comments: '(comment) @it',
    strings: `[(string) (encapsed_string)] @_quoted [(heredoc_body) (nowdoc_body)] @it ${INTERPOLATIONS}`,
    'doc-strings': docComments('comment', JAVADOC),
    imports: `[(namespace_use_declaration) (require_expression) (require_once_expression) (include_expression)
      (include_once_expression)] @it`,
    'function-names': '(function_definition name: (_) @it) (method_declaration name: (_) @it)',
    'function-calls': `(function_call_expression function: [(name) @it (qualified_name (name) @it)])
      (member_call_expression name: (name) @it) (nullsafe_member_call_expression name: (name) @it)
      (scoped_call_expression name: (name) @it)`,
    identifiers: '(name) @it',
    functions: `${definitions('function_definition', 'method_declaration')} ${CLOSURE} @it
      (assignment_expression left: (variable_name (name) @_name) right: ${CLOSURE}) @it`,
    classes: `${definitions('class_declaration', 'interface_declaration', 'trait_declaration', 'enum_declaration')} (anonymous_class) @it`,
  },
};
