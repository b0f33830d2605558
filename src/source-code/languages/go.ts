import { definitions, type Language, r } from './language.js';

export const go: Language = {
  extensions: ['go'],
  grammar: 'go',
  literals: '[(interpreted_string_literal) (raw_string_literal) (rune_literal)] @it',
  queries: {
    comments: '(comment) @it',
    strings: r`(interpreted_string_literal "\"" @_omit) @it (raw_string_literal_content) @it`,
    'doc-strings': `(source_file (comment)+ @it . [(package_clause) (function_declaration) (method_declaration)
        (type_declaration) (const_declaration) (var_declaration)])`,
    imports: '(import_declaration) @it',
    'function-names':
      '(function_declaration name: (_) @it) (method_declaration name: (_) @it) (method_elem name: (_) @it)',
    'function-calls': '(call_expression function: [(identifier) @it (selector_expression field: (_) @it)])',
    identifiers: '[(identifier) (field_identifier) (type_identifier) (package_identifier) (label_name)] @it',
    functions: `${definitions('function_declaration', 'method_declaration', 'method_elem')} (func_literal) @it
        (short_var_declaration left: (_ . (identifier) @_name .) right: (_ . (func_literal) .)) @it`,
    classes: `(type_spec name: (_) @_name type: [(struct_type) (interface_type)]) @it
        ((type_declaration (type_spec name: (_) @_name type: [(struct_type) (interface_type)])) @it
          (#not-match? @it "^type *[(]"))`,
  },
};
