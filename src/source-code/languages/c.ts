// C and C++.
import { docComments, JAVADOC, type Language, r, TRIPLE_SLASH } from './language.js';

const LITERALS = '[(string_literal) (char_literal) (system_lib_string)] @it';
const FUNCTION = '(function_definition declarator: (_) @_name)';

/** Without a body, the type is only mentioned. */
const types = (...specifiers: string[]): string =>
  specifiers
    .map(
      (type) => `(${type} body: (_)) @it (${type} name: (_) @_name body: (_)) @it
  (type_definition type: (${type} body: (_)) declarator: (_) @_name) @it`,
    )
    .join(' ');

const C = {
  comments: '(comment) @it',
  strings: r`(string_literal ["\"" "L\"" "u\"" "U\"" "u8\""] @_omit) @it`,
  'doc-strings': docComments('comment', `${TRIPLE_SLASH}|${JAVADOC}|/[/*]!`),
  imports: '(preproc_include) @it',

  'function-names': '(function_declarator declarator: [(identifier) (field_identifier)] @it)',
  'function-calls': '(call_expression function: [(identifier) @it (field_expression field: (field_identifier) @it)])',
  identifiers: '[(identifier) (field_identifier) (type_identifier) (statement_identifier)] @it',
  functions: `${FUNCTION} @it`,
  classes: types('struct_specifier', 'union_specifier', 'enum_specifier'),
};

export const c: Language = {
  extensions: ['c'],
  grammar: 'c',
  // It extends C's grammar, so one query serves sources and headers alike.
  queryGrammar: 'cpp',
  family: 'c',
  literals: LITERALS,
  queries: C,
};

export const cpp: Language = {
  // A header may be in either language, and this grammar reads both.
  extensions: ['cpp', 'cc', 'cxx', 'hpp', 'hh', 'hxx', 'h'],
  grammar: 'cpp',
  family: 'c',
  literals: `${LITERALS} (raw_string_literal) @it`,
  queries: {
    ...C,
    strings: `${C.strings} (raw_string_content) @it`,
    'function-names': `(function_declarator declarator: [(identifier) @it (field_identifier) @it
        (qualified_identifier name: [(identifier) @it (qualified_identifier name: (identifier) @it)])])`,
    'function-calls': `(call_expression function: [(identifier) @it (field_expression field: (field_identifier) @it) (template_function name: (_) @it)
        (qualified_identifier name: [(identifier) @it (template_function name: (_) @it) (qualified_identifier name: (identifier) @it)])])`,
    identifiers:
      '[(identifier) (field_identifier) (type_identifier) (namespace_identifier) (statement_identifier)] @it',
    functions: `${C.functions} (template_declaration ${FUNCTION}) @it (lambda_expression) @it
      (init_declarator declarator: (_) @_name value: (lambda_expression)) @it`,
    classes: `${C.classes} ${types('class_specifier')}
      (template_declaration [(class_specifier name: (_) @_name body: (_)) (struct_specifier name: (_) @_name body: (_))]) @it`,
  },
};
