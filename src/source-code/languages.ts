// Each language's file names, grammar and queries. Text captured as @_omit is left out of the capture around it.
import type { LanguageName, SyntaxKind } from './names.js';

export interface Language {
  readonly extensions: readonly string[];
  readonly grammar: string;
  readonly queries: Partial<Record<SyntaxKind, string>>;
}

const r = String.raw;
const docComments = (kind: string, opening: string): string => `((${kind}) @it (#match? @it "^(${opening})"))`;
const JAVADOC = '/[*][*][^*/]';
const TRIPLE_SLASH = '///([^/]|$)';

const JAVASCRIPT: Language['queries'] = {
  comments: '(comment) @it',
  strings: `(string ["\\"" "'"] @_omit) @it (template_string "\`" @_omit) @it (template_substitution) @_omit`,
  'doc-strings': docComments('comment', JAVADOC),
  imports: `(import_statement) @it (export_statement source: (_)) @it (call_expression function: (import)) @it
    ((call_expression function: (identifier) @_name) @it (#eq? @_name "require"))`,
  'function-names': `(function_declaration name: (_) @it) (generator_function_declaration name: (_) @it)
    (function_expression name: (_) @it) (generator_function name: (_) @it) (method_definition name: (_) @it)
    (variable_declarator name: (identifier) @it value: [(arrow_function) (function_expression)])`,
  'function-calls': '(call_expression function: [(identifier) @it (member_expression property: (_) @it)])',
  identifiers: `[(identifier) (property_identifier) (private_property_identifier) (shorthand_property_identifier)
    (shorthand_property_identifier_pattern) (statement_identifier)] @it`,
};

const TYPESCRIPT: Language['queries'] = {
  ...JAVASCRIPT,
  'function-names': `${JAVASCRIPT['function-names']}
    (function_signature name: (_) @it) (method_signature name: (_) @it) (abstract_method_signature name: (_) @it)`,
  identifiers: `${JAVASCRIPT.identifiers} (type_identifier) @it`,
};

const pythonDocString = (parent: string): string =>
  `(${parent} . (comment)* . (expression_statement . (string (string_content) @it) .))`;

export const LANGUAGES: Record<LanguageName, Language> = {
  python: {
    extensions: ['py', 'pyi', 'pyw'],
    grammar: 'python',
    queries: {
      comments: '(comment) @it',
      strings: '(string_content) @it',
      'doc-strings': `${pythonDocString('module')} (function_definition body: ${pythonDocString('block')}) (class_definition body: ${pythonDocString('block')})`,
      imports: '[(import_statement) (import_from_statement) (future_import_statement)] @it',
      'function-names': '(function_definition name: (_) @it)',
      'function-calls': '(call function: [(identifier) @it (attribute attribute: (_) @it)])',
      identifiers: '(identifier) @it',
    },
  },
  typescript: { extensions: ['ts', 'mts', 'cts'], grammar: 'typescript', queries: TYPESCRIPT },
  tsx: { extensions: ['tsx'], grammar: 'tsx', queries: TYPESCRIPT },
  javascript: { extensions: ['js', 'mjs', 'cjs', 'jsx'], grammar: 'javascript', queries: JAVASCRIPT },
  go: {
    extensions: ['go'],
    grammar: 'go',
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
    },
  },
  rust: {
    extensions: ['rs'],
    grammar: 'rust',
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
    },
  },
  java: {
    extensions: ['java'],
    grammar: 'java',
    queries: {
      comments: '[(line_comment) (block_comment)] @it',
      strings: r`(string_literal ["\"" "\"\"\""] @_omit) @it`,
      'doc-strings': docComments('block_comment', JAVADOC),
      imports: '(import_declaration) @it',
      'function-names': '(method_declaration name: (_) @it) (constructor_declaration name: (_) @it)',
      'function-calls': '(method_invocation name: (_) @it)',
      identifiers: '[(identifier) (type_identifier)] @it',
    },
  },
  csharp: {
    extensions: ['cs', 'csx'],
    grammar: 'c-sharp',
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
    },
  },
  cpp: {
    extensions: ['cpp', 'cc', 'cxx', 'c', 'hpp', 'hh', 'hxx', 'h'],
    grammar: 'cpp',
    queries: {
      comments: '(comment) @it',
      strings: r`(string_literal ["\"" "L\"" "u\"" "U\"" "u8\""] @_omit) @it (raw_string_content) @it`,
      'doc-strings': docComments('comment', `${TRIPLE_SLASH}|${JAVADOC}|/[/*]!`),
      imports: '(preproc_include) @it',
      'function-names': `(function_declarator declarator: [(identifier) @it (field_identifier) @it
        (qualified_identifier name: [(identifier) @it (qualified_identifier name: (identifier) @it)])])`,
      'function-calls': `(call_expression function: [(identifier) @it (field_expression field: (field_identifier) @it) (template_function name: (_) @it)
        (qualified_identifier name: [(identifier) @it (template_function name: (_) @it) (qualified_identifier name: (identifier) @it)])])`,
      identifiers:
        '[(identifier) (field_identifier) (type_identifier) (namespace_identifier) (statement_identifier)] @it',
    },
  },
  bash: {
    extensions: ['sh', 'bash'],
    grammar: 'bash',
    queries: {
      comments: '((comment) @it (#not-match? @it "^#!"))',
      strings: `(string_content) @it [(raw_string) (ansi_c_string)] @_quoted (heredoc_body) @it
        (heredoc_body [(simple_expansion) (expansion) (command_substitution)] @_omit)`,
      imports: '((command name: (command_name) @_name) @it (#any-of? @_name "source" "."))',
      'function-names': '(function_definition name: (_) @it)',
      'function-calls': '(command_name (word) @it)',
      identifiers: '(variable_name) @it (function_definition name: (_) @it)',
    },
  },
};

export const grammarAsset = (grammar: string): string => `grammar-${grammar}.br`;
export const RUNTIME_ASSET = 'tree-sitter.wasm';
