import { definitions, docComments, JAVADOC, type Language, r, TRIPLE_SLASH } from './language.js';

export const csharp: Language = {
  extensions: ['cs', 'csx'],
  grammar: 'c-sharp',
  literals: `[(string_literal) (raw_string_literal) (verbatim_string_literal) (character_literal)
    (interpolated_string_expression)] @it (interpolation) @_omit`,
  queries: {
    comments: '(comment) @it',
    strings: r`(string_literal ["\"" (string_literal_encoding)] @_omit) @it (raw_string_content) @it (verbatim_string_literal) @_quoted
        (interpolated_string_expression [(interpolation_start) (interpolation_quote) (interpolation) "\""] @_omit) @it`,
    'doc-strings': docComments('comment', `${TRIPLE_SLASH}|${JAVADOC}`),
    imports: '(using_directive) @it',
    'function-names':
      '(method_declaration name: (_) @it) (constructor_declaration name: (_) @it) (local_function_statement name: (_) @it)',
    'function-calls': `(invocation_expression function: [(identifier) @it (generic_name . (identifier) @it)
        (member_access_expression name: [(identifier) @it (generic_name . (identifier) @it)])
        (conditional_access_expression (member_binding_expression name: (identifier) @it))])`,
    identifiers: '(identifier) @it',
    functions: `${definitions('method_declaration', 'constructor_declaration', 'destructor_declaration', 'local_function_statement')}
        [(operator_declaration) (conversion_operator_declaration) (lambda_expression) (anonymous_method_expression)] @it
        (variable_declarator name: (_) @_name (lambda_expression)) @it`,
    classes: definitions(
      'class_declaration',
      'interface_declaration',
      'struct_declaration',
      'enum_declaration',
      'record_declaration',
    ),
  },
};
