import { definitions, type Language, r } from './language.js';

export const rust: Language = {
  extensions: ['rs'],
  interpreters: ['rust-script'],
  grammar: 'rust',
  literals: '[(string_literal) (raw_string_literal) (char_literal)] @it',
  queries: {
    comments: '[(line_comment) (block_comment)] @it',
    strings: r`(string_literal "\"" @_omit) @it (raw_string_literal (string_content) @it)`,
    'doc-strings': '[(line_comment (doc_comment)) (block_comment (doc_comment))] @it',
    imports: '[(use_declaration) (extern_crate_declaration)] @it',
    'function-names': '(function_item name: (_) @it) (function_signature_item name: (_) @it)',
    'function-calls': ['call_expression function:', 'generic_function function:', 'macro_invocation macro:']
      .map((call) => `(${call} [(identifier) @it (scoped_identifier name: (_) @it)])`)
      .concat(
        '(call_expression function: [(field_expression field: (_) @it) (generic_function function: (field_expression field: (_) @it))])',
      )
      .join(' '),
    identifiers: '[(identifier) (field_identifier) (type_identifier) (shorthand_field_identifier)] @it',
    functions: `${definitions('function_item', 'function_signature_item')} (closure_expression) @it
        (let_declaration pattern: (identifier) @_name value: (closure_expression)) @it`,
    classes: `${definitions('struct_item', 'enum_item', 'union_item', 'trait_item')}
        (impl_item type: (_) @_name) @it (impl_item type: (generic_type type: (_) @_name)) @it`,
  },
};
