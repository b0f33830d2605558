import { definitions, docComments, JAVADOC, type Language, r } from './language.js';

export const java: Language = {
  extensions: ['java'],
  interpreters: ['java'],
  grammar: 'java',
  literals: '[(string_literal) (character_literal)] @it',
  queries: {
    comments: '[(line_comment) (block_comment)] @it',
    strings: r`(string_literal ["\"" "\"\"\""] @_omit) @it`,
    'doc-strings': docComments('block_comment', JAVADOC),
    imports: '(import_declaration) @it',
    'function-names': '(method_declaration name: (_) @it) (constructor_declaration name: (_) @it)',
    'function-calls': '(method_invocation name: (_) @it)',
    identifiers: '[(identifier) (type_identifier)] @it',
    functions: `${definitions('method_declaration', 'constructor_declaration', 'compact_constructor_declaration')}
        (lambda_expression) @it (variable_declarator name: (_) @_name value: (lambda_expression)) @it`,
    classes: definitions(
      'class_declaration',
      'interface_declaration',
      'enum_declaration',
      'record_declaration',
      'annotation_type_declaration',
    ),
  },
};
