// JavaScript, TypeScript and TSX.
import { anyOf, definitions, docComments, JAVADOC, type Language } from './language.js';

const FUNCTION_VALUE = anyOf('arrow_function', 'function_expression', 'generator_function');

/** A function or class that is a value goes by the name that it is given to. */
const assigned = (
  value: string,
): string => `${value} @it (variable_declarator name: (identifier) @_name value: ${value}) @it
  (pair key: [(property_identifier) @_name (string (string_fragment) @_name)] value: ${value}) @it
  (assignment_expression left: [(identifier) @_name (member_expression property: (_) @_name)] right: ${value}) @it`;

const FUNCTIONS = `${assigned(FUNCTION_VALUE)} ${definitions('function_declaration', 'generator_function_declaration', 'function_expression', 'generator_function', 'method_definition')}`;
const CLASSES = `${assigned('(class)')} ${definitions('class_declaration', 'class')}
  (export_statement (decorator) declaration: (_ name: (_) @_name)) @it`;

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
  functions: `${FUNCTIONS} (field_definition property: (_) @_name value: ${FUNCTION_VALUE}) @it`,
  classes: CLASSES,
};

const TYPESCRIPT: Language['queries'] = {
  ...JAVASCRIPT,
  'function-names': `${JAVASCRIPT['function-names']}
    (function_signature name: (_) @it) (method_signature name: (_) @it) (abstract_method_signature name: (_) @it)`,
  identifiers: `${JAVASCRIPT.identifiers} (type_identifier) @it`,
  functions: `${FUNCTIONS} (public_field_definition name: (_) @_name value: ${FUNCTION_VALUE}) @it
    ${definitions('function_signature', 'method_signature', 'abstract_method_signature')}`,
  classes: `${CLASSES} ${definitions('abstract_class_declaration', 'interface_declaration', 'enum_declaration')}`,
};

const literals = '[(string) (template_string) (hash_bang_line)] @it (template_substitution) @_omit';

export const javascript: Language = {
  extensions: ['js', 'mjs', 'cjs', 'jsx'],
  interpreters: ['node', 'nodejs', 'zx'],
  grammar: 'javascript',
  literals,
  queries: JAVASCRIPT,
};

export const typescript: Language = {
  extensions: ['ts', 'mts', 'cts'],
  interpreters: ['deno', 'bun', 'tsx', 'ts-node'],
  grammar: 'typescript',
  literals,
  queries: TYPESCRIPT,
};

export const tsx: Language = { extensions: ['tsx'], grammar: 'tsx', literals, queries: TYPESCRIPT };
